package org.lifefit.jobs.output;

import java.io.OutputStream;
import java.util.List;
import org.apache.commons.lang3.function.Failable;
import org.jspecify.annotations.Nullable;

/** Loads Parquet's writer, which takes longer than writing a small table does, while the driver is busy with other work. */
public final class ParquetWarmUp {
    private static final ResultTable<Integer> EVERY_TYPE = new ResultTable<>(List.of(
            Field.text("text", String::valueOf),
            Field.whole("whole", row -> row),
            Field.count("count", Integer::longValue),
            Field.number("number", Integer::doubleValue),
            Field.flag("flag", row -> true),
            Field.numbers("numbers", row -> new double[row])));

    private static @Nullable Thread thread;

    private ParquetWarmUp() {}

    /** Not for a run that has yet to start Spark: two threads that set up logging at once make it complain. */
    public static synchronized void start() {
        if (thread == null) {
            thread = new Thread(
                    () -> Failable.run(() -> ParquetRows.write(
                            OutputStream::nullOutputStream,
                            EVERY_TYPE.fields(),
                            List.of(1, 2).iterator())),
                    "parquet-warm-up");
            thread.setDaemon(true);
            thread.start();
        }
    }

    /** Waits for it to end, if it was started, so that two threads do not initialise the same classes. */
    static synchronized void await() {
        if (thread != null) {
            Failable.run(thread::join);
        }
    }
}
