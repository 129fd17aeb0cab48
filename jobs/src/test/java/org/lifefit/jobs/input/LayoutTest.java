package org.lifefit.jobs.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.lifefit.jobs.cli.TestInputs;

/** The layouts of other programs and of books. */
class LayoutTest extends BothPaths {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
                    Hours,Event,Count¶5,Right,48¶5,Left,2¶7,Failed,1 | exact 7, left 5 x2, right 5 x48 | | status column
                    km;Censoring¶1,5;right-censored¶2;Left Censored¶3;exact | exact 3, left 2, right 1.5 | | status column
                    time,status¶1,R¶2,L¶3,F | exact 3, left 2, right 1 | | status column
                    lower,upper,type¶9,9,Right¶4,8,Interval¶0,3,Left¶2,2,LC¶6,6,Failed¶7,,Right | exact 6, interval 4..8, left 2, left 3, right 7, right 9 | | status column
                    lower,upper,state¶9,9,suspended¶6,6,failed | exact 6, right 9 | | status column
                    Number in State,State F or S,State End Time¶4,F,1¶180,S,1 | exact 1 x4, right 1 x180 | | Weibull++ sheet
                    Number in State;State F or S;State End Time¶4;F;1,5¶9;S;2 | exact 1.5 x4, right 2 x9 | --time State~End~Time | Weibull++ sheet
                    Folio¶State F or S,Time to F or S (hr),Subset ID 1¶F,3,a¶S,4,b | exact 3, right 4 | | Weibull++ sheet
                    Last Inspected,State F or S,State End Time¶0,F,1¶1,F,2¶3,F,3¶2,S,4¶,S,5 | exact 3, interval 1..2, left 1, right 4, right 5 | | Weibull++ sheet
                    Start,End,Frequency¶*,5,3¶5,9,8¶9,*,75 | interval 5..9 x8, left 5 x3, right 9 x75 | --lower start --upper end | Minitab's start and end
                    "time" "event"¶"7" 120 1¶"3" 410 0 | exact 120, right 410 | | R table with row names
                    "x"¶"1" 120¶"2" 410 | exact 120, exact 410 | | R table with row names
                    "hours","dead"¶"a",120,TRUE¶"b",410,FALSE | exact 120, right 410 | --time hours --event dead | R table with row names
                    time;event¶1;12,5;1¶2;41;0¶3;50;0 | exact 12.5, right 41, right 50 | | R table with row names
                    """)
    void readsAKnownLayoutAndNamesIt(String text, String rows, String options, String name) {
        String[] args = Arrays.stream(words(options))
                .map(word -> word.replace('~', ' '))
                .toArray(String[]::new);
        for (String charset : List.of("UTF-8", "UTF-16")) {
            Path file = write(charset + ".txt", text.replace('¶', '\n').getBytes(Charset.forName(charset)));
            assertReads(file, rows, args);
            assertThat(TestInputs.open(file, false, args).tally().describe()).contains("(" + name + ")");
        }
    }

    @Test
    void readsThemInWorkbooksAndParquet() {
        assertReads(
                Path.of("src/test/resources/input/folio.xlsx"), "interval 100.5..200 x3, left 100.5 x2, right 300 x40");
        Path table = save("parquet", "status", "SELECT * FROM VALUES (5, 'Right'), (6, 'Left') t(hours, status)");
        assertThat(read(table, true)).isEqualTo("left 6, right 5");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
                    time¶<0.5¶2¶>5000¶120+¶≥ 7 | exact 2, left 0.5, right 120, right 5000, right 7 |
                    time;site¶<0,5;a¶2;a | exact 2, left 0.5 |
                    6 6+ 7 10+ | exact 6, exact 7, right 10, right 6 |
                    time,event¶<1,1¶>9,0¶3,0 | left 1, right 3, right 9 |
                    time,event¶1,0¶2,1¶3,2 | exact 2, left 3, right 1 | --left-value 2
                    time,event¶1,Right¶2,Left¶3,Failed | exact 3, left 2, right 1 | --running-value Right
                    time,event¶1,Right¶2,Left¶3,Failed | exact 3, left 2, right 1 | --failed-value Failed
                    time,event¶1,Active¶2,Left | exact 2, right 1 | --running-value Active
                    time,event¶1,Right¶2,Left | exact 1, right 2 | --failed-value Right
                    time,event¶1,¶2,0¶3,1 | exact 3, right 1, right 2 | --running-value=
                    time,event¶1,¶2,A¶3,C | exact 2, exact 3, right 1 | --running-value=
                    time,event¶1,ok¶2,suspended¶3,wear | exact 3, right 1, right 2 | --running-value ok
                    time,side¶1,Left¶2,Right | exact 1, exact 2 |
                    Failure times, hours¶12.5¶13 | exact 12.5, exact 13 |
                    """)
    void readsMarksAndCodes(String text, String rows, String options) {
        assertReads(csv(text), rows, words(options));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
                    Start,End,Frequency¶*,500,3¶500,*,75 | --lower 'Start' --upper 'End' | --skip-bad-rows
                    time,n_events,dead¶1,0,TRUE¶3,2,FALSE | Give --event 'dead' | --event 'n_events'
                    time,n_events,broken¶1,0,yes¶3,2,no | Give --event 'broken' | --skip-bad-rows
                    time,failed,dead¶1,0,1¶3,1,0 | any of the columns 'failed', 'dead' | --skip-bad-rows
                    time,status¶1,1¶3,2 | --failed-value | if 1 means failed
                    lower,upper,status¶1,1,1¶3,3,0 | --event 'status' | --skip-bad-rows
                    time,event¶1,1¶2,0¶3,2 | --left-value | --skip-bad-rows
                    time,event¶1,1¶2,0¶3, | --running-value | --skip-bad-rows
                    time,event¶1,Interval¶2,Right | --lower | --skip-bad-rows
                    time,event¶1,R¶2,F¶3,S | not a known event code | --skip-bad-rows
                    time,event¶>9,1¶2,1 | disagrees with the mark | --skip-bad-rows
                    lower,upper,event¶1,2,Right¶2,2,Failed | disagrees | --skip-bad-rows
                    Last Inspected,State F or S,State End Time¶,F,1¶1,F,2 | Write 0 | --skip-bad-rows
                    time¶120*¶40 | T+ | --skip-bad-rows
                    time¶-120¶40 | marks a suspension | --skip-bad-rows
                    1,120,1¶2,340,0¶3,95,1 | --time 2 --event 3 | --list
                    time event¶7 120 1¶3 410 0 | a name for each column | --time 1
                    time,event¶1,5,1¶2,5,0¶3,5,1 | has 3 cells | row names
                    line,hours,made¶1,120,2024-01-01¶2,40,2024-02-01¶3,7,2024-02-01 | Ages could be in 'hours'. | Did you mean
                    """)
    void advisesOnlyWhatIsSafe(String text, String says, String neverSays) {
        Path file = csv(text);
        assertRefuses(file, says);
        assertThatThrownBy(() -> read(file, false)).hasMessageNotContaining(neverSays);
    }
}
