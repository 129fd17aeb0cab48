package org.lifefit.jobs.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;

/** Runs the common commands on made-up data, so that bin/lifefit can archive the classes that they load. */
public final class Rehearsal {
    private Rehearsal() {}

    /** Takes an empty folder to work in. */
    public static void main(String[] args) throws IOException {
        Main.configureLog(false);
        Path folder = Path.of(args[0]);
        Files.writeString(
                folder.resolve("study.conf"),
                "seed = 1, replicates = 4, sizes = [30], scenarios = [{truth = \"weibull(shape=2, scale=1)\"}]");
        for (String command : List.of(
                "describe exow(weibull(shape=2,scale=1),alpha=2,beta=1)",
                "generate weibull(shape=2,scale=1) --rows 100 --censoring share=0.3 --out @lives.csv",
                "fit @lives.csv --out @fit",
                "predict @fit @lives.csv --horizon 1 --out @forecast",
                "generate weibull(shape=2,scale=1) --rows 10000 --censoring share=0.3 --out @lives",
                "fit @lives --model weibull --json --out @fits",
                "predict @fits @lives --horizon 1 --out @forecasts",
                "simulate @study.conf --out @study")) {
            String[] words = Arrays.stream(command.split(" "))
                    .map(word -> word.startsWith("@")
                            ? folder.resolve(word.substring(1)).toString()
                            : word)
                    .toArray(String[]::new);
            StringWriter said = new StringWriter();
            if (Main.run(new PrintWriter(Writer.nullWriter()), new PrintWriter(said), words) != 0) {
                System.err.println(command + ": " + said);
                System.exit(1);
            }
        }
        System.exit(0);
    }
}
