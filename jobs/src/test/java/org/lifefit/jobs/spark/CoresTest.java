package org.lifefit.jobs.spark;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import org.apache.spark.SparkConf;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CoresTest {
    /** Spark reports 2 before any executor has registered. */
    @ParameterizedTest
    @CsvSource({
        "executor.instances=50 executor.cores=4, 2, 200",
        "executor.instances=3, 2, 3",
        "executor.instances=3, 24, 24",
        "cores.max=96, 2, 96",
        "dynamicAllocation.enabled=true dynamicAllocation.maxExecutors=100 executor.instances=1 executor.cores=2, 2, 200",
        "dynamicAllocation.enabled=true dynamicAllocation.maxExecutors=2147483647 executor.cores=8, 2, 4096",
        "dynamicAllocation.enabled=true, 2, 64",
        "default.parallelism=7 executor.instances=50, 7, 7"
    })
    void countsTheExecutorsThatAreStillToCome(String settings, int registered, int expected) {
        SparkConf conf = new SparkConf(false);
        Arrays.stream(settings.split(" "))
                .map(setting -> setting.split("="))
                .forEach(pair -> conf.set("spark." + pair[0], pair[1]));

        assertThat(Cores.expected(conf, registered)).isEqualTo(expected);
    }
}
