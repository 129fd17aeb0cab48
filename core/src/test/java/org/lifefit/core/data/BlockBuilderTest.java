package org.lifefit.core.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.lifefit.core.BadInputException;

class BlockBuilderTest {
    @ParameterizedTest
    @CsvSource(textBlock = """
            5,         5,        5, EXACT,    5
            -5,        -5,       0, EXACT,    -5
            5,         Infinity, 5, RIGHT,    5
            0,         Infinity, 0, UNUSED,   0
            0,         5,        0, LEFT,     5
            -Infinity, 5,        0, LEFT,     5
            -2,        5,        0, INTERVAL, -2
            3,         5,        1, INTERVAL, 3
            -Infinity, 5,        1, INTERVAL, 1
            """)
    void sortsARowByKind(double lower, double upper, double entry, Kind kind, double time) {
        BlockBuilder rows = new BlockBuilder(0);
        rows.add(lower, upper, entry, 1, Block.NONE);
        assertThat(rows.finish()).singleElement().satisfies(block -> {
            assertThat(block.kind()).isEqualTo(kind);
            assertThat(block.times()).containsExactly(time);
        });
    }

    @ParameterizedTest
    @CsvSource(textBlock = """
            5,         4,        0,  1,  No lifetime
            NaN,       4,        0,  1,  No lifetime
            -Infinity, Infinity, 0,  1,  No lifetime
            5,         5,        6,  1,  entry age
            5,         Infinity, 6,  1,  entry age
            3,         5,        5,  1,  entry age
            5,         5,        -1, 1,  entry age
            5,         5,        0,  -1, count
            """)
    void refusesARowThatCannotBe(double lower, double upper, double entry, double count, String reason) {
        assertThatThrownBy(() -> new BlockBuilder(0).add(lower, upper, entry, count, Block.NONE))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(reason);
    }

    @Test
    void refusesAnotherNumberOfCovariates() {
        assertThatThrownBy(() -> new BlockBuilder(1).add(5, 5, 0, 1, new double[] {1, 2}))
                .hasMessage("Each row needs 1 covariates, not 2.");
        assertThatThrownBy(() -> new BlockBuilder(2).add(5, true)).hasMessage("Each row needs 2 covariates, not 0.");
    }
}
