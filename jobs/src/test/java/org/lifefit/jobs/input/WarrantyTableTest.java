package org.lifefit.jobs.input;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.lifefit.jobs.cli.TestInputs;

class WarrantyTableTest extends BothPaths {
    /** 100, 140 and 150 units, shipped in three months, with their returns to the end of the fourth. */
    private static final String ROWS =
            "interval 1..2 x3, interval 1..2 x4, interval 2..3 x5, left 1 x2, left 1 x3, left 1 x4,"
                    + " right 1 x146, right 2 x134, right 3 x89";

    private static final String BODY = "¶%s,100,3,3,5¶%s,140,,2,4¶%s,150,,,4";
    private static final String CHART =
            "month,shipped,2024-02,2024-03,2024-04" + BODY.formatted("2024-01", "2024-02", "2024-03");
    private static final String SALES = "month,sold¶2024-01,100¶2024-02,140¶2024-03,150";

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
                    Nov-23 | Dec-23 | Jan-24 | Feb-24
                    Nov | Dec | Jan | Feb
                    202311 | 202312 | 202401 | 202402
                    11/2023 | 12/2023 | 1/2024 | 2/2024
                    2023-11-30 | 2023-12-31 | 2024-01-31 | 2024-02-29
                    15.11.2023 | 15.12.2023 | 15.01.2024 | 15.02.2024
                    2023-07-01 | 2023-10-01 | 2024-01-01 | 2024-04-01
                    2023 Q3 | 2023 Q4 | 2024 Q1 | Q2 2024
                    2020-W52 | 2020-W53 | 2021-W01 | 2021-W02
                    2024-01-22 | 2024-01-29 | 2024-02-05 | 2024-02-12
                    2019 | 2020 | 2021 | 2022
                    1 | 2 | 3 | 4
                    Month 1 | Month 2 | Month 3 | Returns month 4
                    """)
    void readsAChartUnderAnyLabels(String first, String second, String third, String fourth) {
        assertReads(
                csv(String.join(",", "Period,Units shipped", second, third, fourth)
                        + BODY.formatted(first, second, third)),
                ROWS);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Model X¶¶ShipDate;Qty;Feb 2024;Mar 2024;Apr 2024;May 2024;Total¶Jan 2024;100;3;3;5;;11¶Feb 2024;140;0;2;4;;6"
                        + "¶Mar 2024;150;-;-;4;;4¶May 2024;99;;;;;¶Total;390;3;5;13;;21",
                "month,shipped,1,2,3¶2024-01,100,3,3,5¶2024-02,140,2,4¶2024-03,150,4",
                ",,Returns¶Month,Sold,2024-02-01,2024-03-01,2024-04-01¶2024-01-01,100,3,3,5¶2024-02-01,140,,2,4¶2024-03-01,150,,,4",
                "2024-04,2024-03,2024-02,shipped,month¶5,3,3,100,2024-01¶4,2,,140,2024-02¶4,,,150,2024-03",
                "period,shipped,1,2,3,4¶1,100,,3,3,5¶2,140,,,2,4¶3,150,,,,4",
                "Monat\tMenge\t2024-02\t2024-03\t2024-04\tunits left¶2024-03\t150\t\t\t4\t146¶2024-01\t100\t3\t3\t5\t89¶2024-02\t140\t\t2\t4\t134"
            })
    void readsItsOtherShapes(String text) {
        assertReads(csv(text), ROWS);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "sold,returned,quantity¶2024-01,2024-02,3¶2024-01,2024-03,3¶2024-01,2024-04,2¶2024-01,2024-04,3"
                        + "¶2024-02,2024-03,2¶2024-02,2024-04,4¶2024-03,2024-04,4",
                "month,months in service,claims¶2024-01,1,3¶2024-01,2,3¶2024-01,3,5¶2024-02,1,2¶2024-02,2,4¶2024-03,1,4",
                "ship month,2024-02,2024-03,2024-04¶2024-01,3,3,5¶2024-02,,2,4¶2024-03,,,4"
            })
    void readsTwoTables(String returns) {
        assertReads(csv(SALES), ROWS, "--returns", returns(returns));
    }

    private String returns(String text) {
        return write("returns.csv", text.replace('¶', '\n')).toString();
    }

    /** Each of these tables can be read with no option, so a name that was passed over would go unnoticed. */
    @ParameterizedTest
    @ValueSource(strings = {"--start", "--end", "--count", "--ignore"})
    void aNamedColumnMustBeThere(String option) {
        String message = "has no column 'absent' for " + option;
        assertRefuses(csv(CHART), message, option, "absent");
        assertRefuses(csv(SALES), message, option, "absent", "--returns", returns("month,age,claims¶2024-01,1,3"));
    }

    @Test
    void aNamedColumnMayBeInOnlyOneOfTwoTables() {
        Path sales = csv("month,sold,net¶2024-01,100,60");
        String claims = returns("sale month,claim month,claims¶2024-01,2024-02,3");

        assertReads(sales, "left 1 x3, right 1 x57", "--returns", claims, "--count", "net", "--start", "sale month");
        assertRefuses(sales, "has no column 'claim' for --returned", "--returns", claims, "--returned", "claim");
        assertRefuses(sales, "Did you mean 'net'", "--returns", claims, "--count", "nett");
        assertRefuses(sales, "returns.csv has no column 'month' for --end", "--returns", claims, "--end", "month");
    }

    @Test
    void readsWorkbooksAndParquet() {
        Path book = Path.of("src/test/resources/input/warranty.xlsx");
        Path chart = save(
                "parquet",
                "chart",
                "SELECT * FROM VALUES (DATE'2024-01-01', 100, 3, 3, 5), (DATE'2024-02-01', 140, NULL, 2, 4),"
                        + " (DATE'2024-03-01', 150, NULL, NULL, 4) t(month, shipped, `2024-02`, `2024-03`, `2024-04`)");

        assertReads(book, ROWS, "--sheet", "Chart");
        assertReads(book, ROWS, "--sheet", "Sales", "--returns-sheet", "Returns");
        assertThat(read(chart, true)).isEqualTo(ROWS);
    }

    @Test
    void aListOfClaimsIsCountedByPeriodUpToAStatedDate() {
        String claims = returns(
                "serial,sale date,claim date¶71,2024-01-09,2024-02-11¶72,2024-01-30,2024-02-27¶73,2024-02-02,2024-04-01");

        assertRefuses(csv(SALES), "'serial' might count", "--returns", claims);
        assertRefuses(csv(SALES), "Give --as-of", "--returns", claims, "--ignore", "serial");
        assertRefuses(
                csv(SALES), "within a period", "--returns", claims, "--ignore", "serial", "--as-of", "2024-04-10");
        assertReads(
                csv(SALES),
                "interval 1..2, left 1 x2, right 2 x150, right 3 x139, right 4 x98",
                "--returns",
                claims,
                "--ignore",
                "serial",
                "--as-of",
                "2024-05-31");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
                    --warranty 2 | interval 1..2 x3, interval 1..2 x4, left 1 x2, left 1 x3, left 1 x4, right 1 x146, right 2 x134, right 2 x94
                    --as-of 2024-02 | left 1 x3, right 1 x97, unused 0 x140
                    --as-of 2024-02 --unit days | left 30.4375 x3, right 30.4375 x97, unused 0 x140
                    --as-of 2024-02 --shipped-at middle | interval 0.5..1.5 x3, right 0.5 x140, right 1.5 x97
                    --as-of 2024-02 --shipped-at start | interval 1..2 x3, right 1 x140, right 2 x97
                    """)
    void optionsSetTheAges(String options, String rows) {
        assertReads(csv(CHART), rows, words(options));
    }

    @Test
    void otherColumnsGiveGroupsAndCovariates() {
        Path chart = csv("plant;volts;month;shipped;2024-02;2024-03¶007;1,5;2024-01;10;1;2¶7;3;2024-01;20;0;1");
        Path sales = write("sales.csv", "month,plant,sold\n2024-01,a,10\n2024-01,b,20\n");

        assertThat(TestInputs.open(chart, false, "--by", "plant").driverGroups())
                .containsOnlyKeys(List.of(List.of("007"), List.of("7")));
        assertReads(
                chart,
                "interval 1..2 [3.0], interval 1..2 x2 [1.5], left 1 [1.5], right 2 x19 [3.0], right 2 x7 [1.5]",
                "--covariate",
                "volts");
        assertRefuses(
                sales, "tell those apart", "--by", "plant", "--returns", returns("month,returned¶2024-01,2024-02"));
        assertReads(
                sales,
                "left 1 [1.0], right 1 x10 [0.0], right 1 x19 [1.0]",
                "--covariate",
                "plant",
                "--returns",
                returns("plant,month,returned¶b,2024-01,2024-02"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
                    month,shipped,2024-02,2024-03¶2024-01,5,3,3¶2024-02,9,,1 | '2024-01': 6 returns of 5 units
                    month,shipped,2024-02,2024-03¶2024-01,9,3,3¶2024-03,9,1, | before it was shipped
                    month,shipped,2024-01,2024-02¶2024-01,9,3,3¶2024-02,9,,1 | --shipped-at
                    month,shipped,2024-02,2024-03,2024-05¶2024-01,9,1,1,1 | not the period after
                    month,shipped,2024-04,2024-05¶2024-01,9,1,1 | earliest returns
                    month,shipped,2024-02,2024-03¶2024-01,9,0.01,0.02 | not rates
                    month,shipped,2024-02,2024-03¶2024-01,9,1,1¶soon,9,,1¶2024-02,9,,1 | 'soon' names no period
                    month,shipped,2024-02,2024-03,2024-04¶2024-01,9,1,1,¶2024-02,9,,1,1 | --warranty
                    month,shipped,1,2¶2024-01,9,1,1¶2024-02,9,1,0 | --as-of
                    period,shipped,1,2¶1,9,0,1¶2,9,0,0 | --returns-by
                    month,shipped,Feb,Mar¶Jan,9,1,1¶Jan,9,, | Add the years
                    month,shipped,01/02/2024,01/03/2024¶01/01/2024,9,1,1 | --date-format
                    month,sold¶2024-01,9¶2024-02,12 | --returns
                    month,shipped,2024-02,2024-03¶2024-01,#REF!,1,1¶2024-02,9,,1 | is not a number of units
                    """)
    void refusesWhatIsImpossibleOrOpen(String text, String message) {
        assertRefuses(csv(text), message, "--skip-bad-rows");
    }
}
