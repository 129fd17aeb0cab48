package org.lifefit.jobs.released;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;

/**
 * What a build offers its users: subjects, such as a type, a flag or a JSON key, and facts about each. A later build may
 * add both. It may drop neither, and may put no new demand on those who use a released subject.
 */
final class Promises {
    private static final Path RELEASED = Path.of("src/test/resources/released");
    private static final Path CURRENT = Path.of("target/released");
    private static final String SEPARATOR = " | ";
    private static final String DEMAND = "demands ";

    private final Map<String, Set<String>> facts = new TreeMap<>();

    /** Records that the subject exists. */
    Promises offer(String subject) {
        facts.computeIfAbsent(subject, name -> new TreeSet<>());
        return this;
    }

    Promises offer(String subject, String fact) {
        offer(subject).facts.get(subject).add(fact);
        return this;
    }

    /** Records something that a user of the subject has to supply, such as a required flag or an abstract method. */
    Promises demand(String subject, String needed) {
        return offer(subject, DEMAND + needed);
    }

    /** Fails if this build breaks the listing of that name. Its own listing is left in target, for the next release. */
    void assertKeeps(String name) throws IOException {
        Path current = CURRENT.resolve(name + ".txt");
        Files.createDirectories(current.getParent());
        Files.write(current, lines());

        List<String> released = Files.readAllLines(RELEASED.resolve(name + ".txt"));
        assertThat(released).isNotEmpty();
        assertThat(breaches(released))
                .as("Breaches of released/%s.txt; see docs/compatibility.md", name)
                .isEmpty();
    }

    List<String> lines() {
        List<String> lines = new ArrayList<>();
        facts.forEach((subject, known) -> {
            if (known.isEmpty()) {
                lines.add(subject);
            }
            known.forEach(fact -> lines.add(subject + SEPARATOR + fact));
        });
        return lines;
    }

    /** The ways in which this build would break a user of the one that gave these {@link #lines}. */
    List<String> breaches(List<String> releasedLines) {
        List<String> breaches = new ArrayList<>();
        parse(releasedLines).facts.forEach((subject, before) -> {
            Set<String> now = facts.get(subject);
            if (now == null) {
                breaches.add("gone: " + subject);
                return;
            }
            before.stream()
                    .filter(fact -> !fact.startsWith(DEMAND) && !now.contains(fact))
                    .forEach(fact -> breaches.add("gone or changed: " + subject + SEPARATOR + fact));
            now.stream()
                    .filter(fact -> fact.startsWith(DEMAND) && !before.contains(fact))
                    .forEach(fact -> breaches.add("new: " + subject + SEPARATOR + fact));
        });
        return breaches;
    }

    private static Promises parse(List<String> lines) {
        Promises promises = new Promises();
        for (String line : lines) {
            int split = line.indexOf(SEPARATOR);
            if (split < 0) {
                promises.offer(line);
            } else {
                promises.offer(line.substring(0, split), line.substring(split + SEPARATOR.length()));
            }
        }
        return promises;
    }
}
