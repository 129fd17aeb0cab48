package org.lifefit.jobs.released;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.apache.spark.ml.param.Param;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.Test;
import org.lifefit.jobs.TestSpark;
import org.lifefit.jobs.ml.LifetimeFunctions;
import org.lifefit.jobs.ml.LifetimeRegression;

/** The types come from the table in docs/api.md, so one that leaves the table counts as removed. */
class PublicApiTest {
    private static final Path PAGE = Path.of("../docs/api.md");
    private static final Pattern CODE = Pattern.compile("`([^`]+)`");

    @Test
    void everyReleasedSignatureRemains() throws IOException {
        List<Class<?>> whole = new ArrayList<>();
        Map<Class<?>, Set<String>> partial = new HashMap<>();
        for (String row : tableOfTypes()) {
            String[] cells = row.split("\\|", -1);
            for (String entry : code(cells[2])) {
                String[] typeAndMember = entry.split("\\.", 2);
                Class<?> type = find(code(cells[1]), typeAndMember[0]);
                if (typeAndMember.length == 2) {
                    partial.computeIfAbsent(type, key -> new HashSet<>()).add(typeAndMember[1]);
                } else if (cells[2].contains("`" + entry + "` as an opaque value")) {
                    partial.putIfAbsent(type, new HashSet<>());
                } else {
                    whole.add(type);
                }
            }
        }

        Signatures.of(whole, partial).assertKeeps("api");
    }

    @Test
    void theNamesThatSparkKnowsRemain() throws IOException {
        Promises promises = new Promises();
        LifetimeRegression regression = new LifetimeRegression();
        for (Param<?> parameter : regression.params()) {
            promises.offer("parameter " + parameter.name(), "default " + defaultOf(regression, parameter));
        }
        SparkSession session = TestSpark.session().newSession();
        LifetimeFunctions.register(session);
        session.sql("SHOW USER FUNCTIONS").collectAsList().forEach(row -> promises.offer("SQL " + row.getString(0)));

        promises.assertKeeps("spark");
    }

    private static <T> String defaultOf(LifetimeRegression regression, Param<T> parameter) {
        return regression.hasDefault(parameter) ? parameter.jsonEncode(regression.getOrDefault(parameter)) : "none";
    }

    private static List<String> tableOfTypes() throws IOException {
        return Files.readAllLines(PAGE).stream()
                .dropWhile(line -> !line.startsWith("| Package in `org.lifefit`"))
                .takeWhile(line -> line.startsWith("|"))
                .skip(2)
                .toList();
    }

    private static List<String> code(String cell) {
        return CODE.matcher(cell).results().map(match -> match.group(1)).toList();
    }

    private static Class<?> find(List<String> packages, String name) {
        List<String> found = packages.stream()
                .map(each -> "org.lifefit." + each + "." + name)
                .filter(each -> PublicApiTest.class.getResource("/" + each.replace('.', '/') + ".class") != null)
                .toList();
        assertThat(found).as("%s, which %s places in %s", name, PAGE, packages).hasSize(1);
        try {
            return Class.forName(found.get(0));
        } catch (ClassNotFoundException e) {
            throw new AssertionError(e);
        }
    }
}
