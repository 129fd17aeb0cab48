package org.lifefit.jobs.released;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** The guard reports a change that would break a user, and lets an addition pass. An empty breach means none. */
class GuardTest {
    private static final String SOURCE = """
            package org.lifefit.sample;
            class Internal {}
            public class Api implements Cloneable {
                public static final int LIMIT = 1;
                public Api(double... values) {}
                public static java.util.List<String> names() { return null; }
                public int size() { return 0; }
                protected void hook() {}
                public void leak(Internal value) {}
                public enum Kind { ONE, TWO }
                public interface Provider { int part(); }
            }
            """;
    private static final String JSON = "{'fits': [{'rank': 1, 'test': null}], 'notes': ['a']}";

    @TempDir
    private static Path folder;

    private static List<String> releasedApi;

    @BeforeAll
    static void release() throws Exception {
        releasedApi = compile(SOURCE).lines();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '#', textBlock = """
            public int size # int size                                 # public int size()
            int size        # long size                                # public int size()
            int size        # final int size                           # public int size()
            size()          # size() throws Exception                  # public int size()
            static java     # java                                     # public static List<String> names()
            <String>        # <Object>                                 # public static List<String> names()
            double...       # double[]                                 # public new(double...)
            LIMIT           # MOST                                     # public static final int LIMIT
            protected       # private                                  # protected void hook()
            public class    # public final class                       # Api | public class
            Cloneable       # java.io.Serializable                     # is a Cloneable
            ONE, TWO        # ONE                                      # Api$Kind TWO
            public enum     # enum                                     # gone: sample.Api$Kind
            int part();     # int part(); int other();                 # demands other
            int part();     # int part(); int part(Internal value);    # demands part, overload 2
            int part();     # int part(); default void other() {}      #
            ONE, TWO        # ONE, TWO {}, THREE                       #
            protected       # public Api() {} protected                #
            leak            # renamed                                  #
            """)
    void ofTheApi(String before, String after, String breach) throws Exception {
        assertThat(SOURCE).containsOnlyOnce(before);

        assertBreach(compile(SOURCE.replace(before, after)).breaches(releasedApi), breach);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '#', quoteCharacter = '"', textBlock = """
            'rank'  # 'place'         # gone: $.fits[].rank
            1       # '1'             # $.fits[].rank | number
            1       # null            # $.fits[].rank | number
            'test'  # 'check'         # gone: $.fits[].test
            'a'     # {}              # $.notes | array of strings
            ['a']   # []              #
            null    # 2, 'more': true #
            """)
    void ofJson(String before, String after, String breach) throws IOException {
        assertThat(JSON).containsOnlyOnce(before);

        assertBreach(keys(JSON.replace(before, after)).breaches(keys(JSON).lines()), breach);
    }

    static Stream<Arguments> ofFlags() {
        return Stream.of(
                flag(option -> option.names("--from", "--start"), "gone: tool --at"),
                flag(option -> option.arity("0"), "tool --at | arity 1"),
                flag(option -> option.type(String.class).splitRegex(""), "tool --at | repeatable"),
                flag(option -> option.splitRegex(";"), "tool --at | split at ','"),
                flag(option -> option.required(true), "tool | demands --at"),
                flag(option -> option.names("--at", "--from", "--start").arity("0..1"), null));
    }

    @ParameterizedTest
    @MethodSource
    void ofFlags(UnaryOperator<OptionSpec.Builder> change, String breach) {
        assertBreach(flags(change).breaches(flags(option -> option).lines()), breach);
    }

    private static Arguments flag(UnaryOperator<OptionSpec.Builder> change, String breach) {
        return Arguments.of(change, breach);
    }

    private static void assertBreach(List<String> breaches, String breach) {
        if (breach == null) {
            assertThat(breaches).isEmpty();
        } else {
            assertThat(breaches).anyMatch(found -> found.endsWith(breach));
        }
    }

    private static Promises flags(UnaryOperator<OptionSpec.Builder> change) {
        OptionSpec.Builder option = OptionSpec.builder("--at", "--from")
                .type(String[].class)
                .arity("1")
                .splitRegex(",");
        return Flags.of(
                CommandSpec.create().name("tool").addOption(change.apply(option).build()));
    }

    private static Promises keys(String json) throws IOException {
        return Outputs.of(new ObjectMapper().readTree(json.replace('\'', '"')));
    }

    private static Promises compile(String source) throws IOException, ClassNotFoundException {
        Path classes = Files.createTempDirectory(folder, "build");
        String file = Files.writeString(classes.resolve("Api.java"), source).toString();
        String path = classes.toString();
        assertThat(ToolProvider.getSystemJavaCompiler().run(null, null, null, "-cp", path, "-d", path, file))
                .isZero();
        try (URLClassLoader loader =
                new URLClassLoader(new URL[] {classes.toUri().toURL()})) {
            return Signatures.of(List.of(loader.loadClass("org.lifefit.sample.Api")), Map.of());
        }
    }
}
