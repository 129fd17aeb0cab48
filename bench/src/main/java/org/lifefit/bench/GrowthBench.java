package org.lifefit.bench;

import com.fasterxml.jackson.databind.JsonNode;

/** How the time and memory of a whole process grow with the levels of a covariate, and with the groups. */
final class GrowthBench {
    private static final int ROWS_A_GROUP = 20;

    private GrowthBench() {}

    static void levels() {
        Timing<Footprint> few = levels(20, 1, 3);
        Timing<Footprint> many = levels(1000, 0, 3);
        compare("1,000 levels / 20", many, few, "<= 1.5", "none");
        compare("10,000 levels / 1,000", levels(10_000, 0, 2), many, "<= 10", "<= 10");
    }

    private static Timing<Footprint> levels(int levels, int warmUps, int runs) {
        String path = Data.withLots("1e6", levels);
        Timing<Footprint> best = Timing.best(
                warmUps, runs, () -> Footprint.of("fit", path, "--model", "weibull", "--covariate", Data.LOT));
        JsonNode fit = best.result().result().at("/fits/0");
        System.out.println(
                "  " + levels + " levels on 1e6 rows: " + fit.get("parameters").size() + " parameters, "
                        + fit.get("status").asText() + " in " + fit.get("passes") + " passes");
        return best;
    }

    static void groups() {
        Timing<Footprint> few = groups(10_000, 0, 1);
        compare("100,000 groups / 10,000", groups(100_000, 0, 1), few, "<= 10", "<= 10");
    }

    /** Both sizes run on Spark and list as many groups, so that they differ in nothing else. */
    private static Timing<Footprint> groups(int groups, int warmUps, int runs) {
        String path = Data.withLots(Integer.toString(ROWS_A_GROUP * groups), groups);
        Timing<Footprint> best = Timing.best(
                warmUps,
                runs,
                () -> Footprint.of(
                        "fit",
                        path,
                        "--model=weibull",
                        "--by=" + Data.LOT,
                        "--max-groups=100",
                        "--master=local[*]",
                        "--out=" + Data.freshOut()));
        System.out.println(
                "  " + best.result().result().at("/groups/count") + " groups of " + ROWS_A_GROUP + " rows, with --out");
        return best;
    }

    private static void compare(
            String what, Timing<Footprint> more, Timing<Footprint> fewer, String time, String memory) {
        Timing.ratio(what + ": time (s)", more.seconds(), fewer.seconds(), time);
        Timing.ratio(
                what + ": heap after collection (MB)",
                more.result().heap(),
                fewer.result().heap(),
                memory);
        Timing.ratio(
                what + ": peak resident (MB)",
                more.result().resident(),
                fewer.result().resident(),
                memory);
    }
}
