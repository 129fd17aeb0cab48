package org.lifefit.jobs.input.cell;

import java.util.List;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * What the first cells of a column show it to be.
 *
 * @param cells those that are not missing, in order
 */
public record ColumnValues(List<String> cells) {
    /** So many rows that count up by one are not a column of lifetimes. */
    private static final int SURELY_COUNTING = 3;

    public static ColumnValues of(List<String> sample) {
        return new ColumnValues(
                sample.stream().filter(cell -> !Labels.missing(cell)).toList());
    }

    /** The different values, as event codes. */
    public SortedSet<String> codes() {
        return cells.stream().map(UnitState::code).collect(Collectors.toCollection(TreeSet::new));
    }

    private boolean all(Predicate<String> test) {
        return !cells.isEmpty() && cells.stream().allMatch(test);
    }

    /** Whether all are 1/0, true/false or the like. */
    public boolean flags() {
        return all(cell -> UnitState.flagged(UnitState.code(cell)).isPresent());
    }

    /** Whether all are words for the state of a unit. */
    public boolean states() {
        return all(cell -> UnitState.spelt(UnitState.code(cell)).isPresent()) || UnitState.initialled(codes());
    }

    /** Whether they could say which units failed. */
    public boolean eventCodes() {
        return flags() || states();
    }

    /** Whether all are numbers that are not dates as well. */
    public boolean numbers() {
        return all(cell -> NumberStyle.possible(CensoringMark.bare(cell)) && !DateStyle.possible(cell));
    }

    public boolean dates() {
        return all(DateStyle::possible);
    }

    /** Whether they run 1, 2, 3 and so on, or from 0, as the numbers of rows do. */
    public boolean counting() {
        int first = cells.indexOf("0") == 0 ? 0 : 1;
        return cells.size() >= SURELY_COUNTING
                && IntStream.range(0, cells.size()).allMatch(i -> cells.get(i).equals(Integer.toString(first + i)));
    }

    /** Whether they could be lifetimes. */
    public boolean ages() {
        return numbers() && !flags() && !counting();
    }
}
