package org.lifefit.jobs.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.lifefit.jobs.cli.TestInputs;
import org.lifefit.jobs.output.OutputFolder;

class MeaningTest extends BothPaths {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            time,event¶5,TRUE¶7,False            |
            time,event¶5,f¶7,C                   |
            time,censored¶5,0¶7,1                | --censored censored
            time,event¶5,F¶7,yes                 | --censored event
            time,status¶5,2.0¶7,1                | --event status --failed-value 2
            time,mode¶5,wear¶7,                  | --event mode --running-value=
            lower,upper¶5,5¶7,Inf                |
            lower,upper,event¶5,5,1¶7,NA,0       |
            """)
    void readsEvents(String text, String options) {
        assertReads(csv(text), "exact 5, right 7", words(options));
    }

    @Test
    void mixesEveryKindOfRowAndCountsThem() {
        Path file = csv("lower,upper,count,entry¶0,2,3,0¶,4,1,0¶5,5,2,1¶6,8,1,0¶9,,1000,0¶0,0,0,0");
        assertReads(file, "exact 5 x2 from 1, interval 6..8, left 2 x3, left 4, right 9 x1000");
        for (boolean spark : new boolean[] {false, true}) {
            assertThat(TestInputs.open(file, spark).tally().describe())
                    .isEqualTo("Read 6 rows, 1,007 units: 2 failed, 4 failed before a time, 1 failed in an interval,"
                            + " 1,000 still running; 2 entered late.");
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            time,Status¶5,1¶7,0         | | column 'Status' seems to say which units failed
            time,is_censored¶5,1¶7,0    | | --censored 'is_censored'
            time,mode¶5,Wear¶7,Censored | | column 'mode' seems to say
            time,event¶5,1¶7,2          | --skip-bad-rows | '2' is not a known event code
            time,event¶5,T¶7,F          | --skip-bad-rows | --failed-value
            time,event¶5,a¶7,b          | --failed-value c | no row has the --failed-value 'c'
            time,event¶5,1¶¶-7,0        | | data.csv, row 4, column 'time': '-7' is negative
            time,event¶0,1¶7,0          | | --zero-before
            time,event¶Infinity,0       | | is not finite
            lower,upper¶5,4             | | '5' is above the upper end, 4
            lower,upper¶5,NaN           | | 'NaN' is not a number
            time,entry¶5,6              | | column 'entry': '6' is not before
            time,count¶5,0              | | every count is 0
            time,lower,upper¶1,1,2      | | more than one way
            time,event¶5,1              | --by sight | no column 'sight' for --by
            time,x¶5,1¶6,2¶7,two        | --covariate x | 'two' is not a number
            """)
    void refuses(String text, String options, String message) {
        assertRefuses(csv(text), message, words(options));
    }

    @Test
    void offersWaysOut() {
        assertReads(csv("time,status¶5,1"), "exact 5", "--ignore", "status");
        assertReads(csv("time,event¶0,1¶0,0"), "left 0.5, unused 0", "--zero-before", "0.5");
        assertReads(csv("time¶0¶-2"), "exact -2, exact 0", "--real-line");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            2024-01-01;2024-03-01¶2024-01-02;                     |
            01/01/2024;01/03/2024¶02/01/2024;31/12/9999           |
            1/1/2024;3/1/2024¶1/2/2024;6/30/2025                  |
            01.01.2024;01.03.2024¶02.01.2024;                     | --date-format dmy
            1 Jan 2024;March 1, 2024¶02-Jan-24;NA                 |
            2024-01-01T02:00+02:00;2024/03/01 12:00 AM¶20240102;  |
            45292;45352¶45293;                                    | --date-format serial
            """)
    void readsDates(String rows, String options) {
        String all = "--as-of 2025-01-01" + (options == null ? "" : " " + options);
        assertReads(csv("start;end¶" + rows), "exact 60, right 365", words(all));
    }

    @Test
    void takesAnEventBesideDatesAndAnyUnit() {
        assertReads(csv("in,out,event¶2024-01-01,2024-01-15,0"), "right 2", words("--start in --end out --unit weeks"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            01/02/2024,03/04/2024   | --date-format dmy or --date-format mdy
            13/02/2024,03/14/2024   | has the day first, but
            24/01/31,24/02/28       | is the year
            2024-01-01,             | give --as-of
            2024-03-01,2024-02-01   | is before the start
            2023-02-29,2024-02-01   | '2023-02-29' is not a date
            2024-01-01,9999-12-31   | placeholder
            45292,45352             | --date-format serial
            """)
    void refusesUnclearDates(String row, String message) {
        assertRefuses(csv("start,end¶" + row), message);
    }

    @Test
    void codesCategoriesAgainstTheFirstSortedLevel() {
        Path file = csv("time,site,volts¶1,south,5¶2,east,12¶3,north,5");
        String[] options = words("--covariate site --covariate volts");
        assertReads(file, "exact 1 [0.0, 1.0, 5.0], exact 2 [0.0, 0.0, 12.0], exact 3 [1.0, 0.0, 5.0]", options);
        Input input = TestInputs.open(file, false, options);
        Covariates covariates = input.covariates();
        assertThat(covariates.names()).containsExactly("site=north", "site=south", "volts");
        assertThat(UseCondition.terms(input, Map.of("site", "south")))
                .isEqualTo(Map.of("site=north", 0.0, "site=south", 1.0));
        assertThat(UseCondition.terms(input, Map.of("Volts", " 7"))).isEqualTo(Map.of("volts", 7.0));
        assertThatThrownBy(() -> UseCondition.terms(input, Map.of("site", "west")))
                .hasMessage("The fit has not seen the level 'west' of 'site'. It knows 'east', 'north', 'south'.");
        assertThatThrownBy(() -> UseCondition.terms(input, Map.of("volts", "high")))
                .hasMessage("The covariate 'volts' takes a number, not 'high'.");
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void pointsOutGroupsThatLookAlike(boolean spark) {
        try (Input input = TestInputs.open(csv("time,site¶1,North¶2,South¶3,NORTH."), spark, "--by", "site")) {
            assertThat(input.notes())
                    .singleElement()
                    .asString()
                    .startsWith("The groups 'NORTH.' and 'North' differ only");
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void listsSkippedRowsAsText(boolean spark) throws IOException {
        Path file = csv("time,event¶5,1¶=1+1,0¶7,0");
        Path out = folder.resolve("out");
        try (Input input = TestInputs.open(file, spark, "--skip-bad-rows");
                OutputFolder target =
                        OutputFolder.open(out.toString(), false, new org.apache.hadoop.conf.Configuration())) {
            assertThat(input.tally().describe()).endsWith("Skipped 1 bad row.");
            input.writeBadRows(target);
            target.commit();
        }
        assertThat(Files.readAllLines(out.resolve("bad-rows.csv")))
                .containsExactly(
                        "file,row,column,value,reason,data.time,data.event",
                        file + ",3,time,'=1+1,is not a number,'=1+1,0");
    }
}
