package org.lifefit.jobs.output;

import java.io.PrintWriter;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;

/** Tells the user how a long job is going. A quick job stays quiet. */
public final class Progress implements Consumer<String> {
    private static final long QUIET_NANOS = TimeUnit.SECONDS.toNanos(2);

    private final Consumer<String> messages;
    private final Consumer<String> steps;
    private final long started = System.nanoTime();
    private long lastShown = started;

    public Progress(PrintWriter err) {
        this.messages = line -> {
            err.println(line);
            err.flush();
        };
        this.steps = messages;
    }

    /** With what must be seen apart from the steps. */
    public Progress(Consumer<String> messages, Consumer<String> steps) {
        this.messages = messages;
        this.steps = steps;
    }

    /** Shows a step with the time taken so far, unless something was shown in the last two seconds. */
    @Override
    public synchronized void accept(String step) {
        long now = System.nanoTime();
        if (now - lastShown >= QUIET_NANOS) {
            lastShown = now;
            steps.accept("[" + TimeUnit.NANOSECONDS.toSeconds(now - started) + " s] " + step);
        }
    }

    /** Always shows the message. */
    public synchronized void say(String message) {
        lastShown = System.nanoTime();
        messages.accept(message);
    }
}
