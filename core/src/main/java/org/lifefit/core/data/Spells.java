package org.lifefit.core.data;

import java.util.Iterator;
import java.util.List;
import java.util.stream.StreamSupport;

/**
 * Takes units apart into a row for each stage of their courses, as if each were a unit that entered late. Such rows
 * have the units' risk sets, and their likelihood too unless a covariate acts on life. They do not count the units.
 */
public final class Spells {
    private Spells() {}

    public static List<Block> of(List<Block> blocks) {
        return blocks.stream().flatMap(block -> of(block).stream()).toList();
    }

    static List<Block> of(Block block) {
        if (block.courses().length == 0) {
            return List.of(block);
        }
        BlockBuilder rows = new BlockBuilder(block.covariates().length);
        for (int i = 0; i < block.rows(); i++) {
            Course course = block.courses()[i];
            int last = course.stages() - 1;
            for (int k = 0; k < last; k++) {
                rows.add(Kind.RIGHT, course.to(k), course.to(k), course.from(k), block.count(i), course.covariates(k));
            }
            rows.add(
                    block.kind(),
                    block.times()[i],
                    block.upper(i),
                    course.from(last),
                    block.count(i),
                    course.covariates(last));
        }
        return rows.finish();
    }

    /** A view of all rows. */
    public static Source of(Source units) {
        return new Source() {
            @Override
            public <T> T run(Pass<T> pass) {
                return units.run(new SpellPass<>(pass));
            }

            @Override
            public Source sortedFailures() {
                return units.sortedFailures();
            }

            @Override
            public Source mapped(BlockMapping mapping) {
                return units.mapped(Spells::of).mapped(mapping);
            }
        };
    }

    private record SpellPass<T>(Pass<T> pass) implements Pass<T> {
        @Override
        public T scan(int partition, Iterator<Block> blocks) {
            Iterable<Block> once = () -> blocks;
            return pass.scan(
                    partition,
                    StreamSupport.stream(once.spliterator(), false)
                            .flatMap(block -> of(block).stream())
                            .iterator());
        }

        @Override
        public T merge(T earlier, T later) {
            return pass.merge(earlier, later);
        }
    }
}
