package org.lifefit.core.data;

import java.util.Iterator;
import java.util.List;
import java.util.Optional;

/**
 * Rows without covariates, as Gauss points in bins so narrow that the sum of a smooth function over the points is its
 * sum over the rows, to rounding. The error falls sixteenfold when the bins are halved, so two widths show what it is.
 *
 * @param coarser the points for bins twice as wide
 */
public record FineSummary(List<Block> points, List<Block> coarser) {
    private static final int BINS = 16_384;

    /** Makes the pass. There is none if the rows hold too many intervals, or span too many octaves. */
    public static Optional<FineSummary> of(Source source) {
        Sketch sketch = source.run(new Binning());
        List<Block> points = sketch.points();
        return sketch.fine() && sketch.coarsen()
                ? Optional.of(new FineSummary(points, sketch.points()))
                : Optional.empty();
    }

    private record Binning() implements Pass<Sketch> {
        @Override
        public Sketch scan(int partition, Iterator<Block> blocks) {
            Sketch sketch = new Sketch(BINS);
            blocks.forEachRemaining(sketch::add);
            return sketch;
        }

        @Override
        public Sketch merge(Sketch earlier, Sketch later) {
            earlier.addAll(later);
            return earlier;
        }
    }
}
