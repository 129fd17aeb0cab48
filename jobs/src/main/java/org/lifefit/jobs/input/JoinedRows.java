package org.lifefit.jobs.input;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.lifefit.core.data.Course;
import org.lifefit.jobs.input.cell.Labels;

/** Joins the rows of each unit into one, with its course. A unit that has a bad row is left out whole. */
final class JoinedRows extends UnitCursor {
    /** Of an age. Rows that overlap or part by less do so only by the rounding of a sum. */
    private static final double TOUCHING = 1e-9;

    private final RowSchema schema;
    private final Iterator<List<Spell>> units;

    private final ParsedRow row;
    private List<Spell> spells = List.of();

    JoinedRows(RowSchema schema, Iterator<List<Spell>> units) {
        this.schema = schema;
        this.units = units;

        this.row = new ParsedRow(schema) {
            @Override
            List<String> group() {
                return last().group();
            }
        };
        tally.follow(schema);
    }

    @Override
    ParsedRow row() {
        return row;
    }

    /** The current unit's last row. */
    Spell last() {
        return spells.get(spells.size() - 1);
    }

    @Override
    boolean next() {
        while (units.hasNext()) {
            spells = units.next();
            if (spells.stream().anyMatch(spell -> spell.fault() != null)) {
                spells.forEach(spell -> tally.skipWithUnit(spell.fault()));
                continue;
            }
            spells.sort(Spell.ORDER);
            String conflict = conflict();
            if (conflict == null) {
                join();
                tally.addJoined(row, spells);
                return true;
            }
            tally.conflicts.add("Unit " + Labels.quoted(last().id()) + " " + conflict + ".");
        }

        return false;
    }

    /** Why these cannot be the rows of one unit, if so. In a fleet, a unit belongs to the group of its last row. */
    private @Nullable String conflict() {
        for (int k = 1; k < spells.size(); k++) {
            Spell before = spells.get(k - 1);
            Spell after = spells.get(k);
            if (!schema.fleet() && !before.group().equals(after.group())) {
                return "is in the group " + Labels.listed(before.group()) + " " + before.ages() + ", and in "
                        + Labels.listed(after.group()) + " " + after.ages();
            }
            if (after.entry() < before.end() && !touch(before, after)) {
                return "has rows that overlap: " + before.ages() + ", and " + after.ages();
            }
            if (before.failed()) {
                return "failed by the age " + Labels.of(before.end()) + ", but has a row " + after.ages();
            }
            if (before.count() != after.count()) {
                return "has the count " + Labels.of(before.count()) + " " + before.ages() + ", and "
                        + Labels.of(after.count()) + " " + after.ages();
            }
        }
        return null;
    }

    private static boolean touch(Spell before, Spell after) {
        return Math.abs(after.entry() - before.end()) <= TOUCHING * after.entry();
    }

    private void join() {
        Spell last = last();
        List<Course.Leg> stages = new ArrayList<>(spells.size());
        double from = 0;
        for (int k = 0; k < spells.size(); k++) {
            Spell spell = spells.get(k);
            from = k > 0 && touch(spells.get(k - 1), spell)
                    ? Math.min(spells.get(k - 1).end(), spell.end())
                    : spell.entry();
            if (spell.end() > 0 || k == spells.size() - 1) {
                stages.add(new Course.Leg(from, spell.end(), spell.covariates()));
            }
        }
        row.lower = from > 0 ? Math.max(last.lower(), from) : last.lower();
        row.upper = last.upper();
        row.entry = stages.get(0).from();
        row.count = last.count();
        row.rounded = last.rounded();
        row.course = Course.of(stages);
        System.arraycopy(last.covariates(), 0, row.covariates, 0, row.covariates.length);
        System.arraycopy(last.raw(), 0, row.raw, 0, row.raw.length);
    }
}
