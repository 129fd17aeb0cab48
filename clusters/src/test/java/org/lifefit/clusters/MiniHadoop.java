package org.lifefit.clusters;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.hdfs.MiniDFSCluster;
import org.apache.hadoop.yarn.api.records.ApplicationReport;
import org.apache.hadoop.yarn.api.records.FinalApplicationStatus;
import org.apache.hadoop.yarn.client.api.YarnClient;
import org.apache.hadoop.yarn.conf.YarnConfiguration;
import org.apache.hadoop.yarn.exceptions.YarnException;
import org.apache.hadoop.yarn.server.MiniYARNCluster;
import org.lifefit.jobs.Launch;

/** HDFS and YARN with one node each, on the loopback interface. */
final class MiniHadoop implements AutoCloseable {
    private static final Map<String, String> SETTINGS = Map.of(
            "yarn.nodemanager.hostname", "127.0.0.1",
            "yarn.resourcemanager.hostname", "127.0.0.1",
            "yarn.scheduler.capacity.root.queues", "default",
            "yarn.scheduler.capacity.root.default.capacity", "100",
            "yarn.scheduler.capacity.maximum-am-resource-percent", "1",
            "yarn.scheduler.minimum-allocation-mb", "256",
            "yarn.nodemanager.disk-health-checker.enable", "false",
            "yarn.nodemanager.pmem-check-enabled", "false",
            "yarn.nodemanager.vmem-check-enabled", "false",
            "yarn.resourcemanager.am.max-attempts", "2");

    private final Path folder;
    private final MiniDFSCluster hdfs;
    private final MiniYARNCluster yarn = new MiniYARNCluster("lifefit", 1, 1, 1);
    private final YarnClient client = YarnClient.createYarnClient();

    MiniHadoop(Path folder) throws IOException {
        this.folder = folder;
        Configuration settings = new YarnConfiguration();
        SETTINGS.forEach(settings::set);
        hdfs = new MiniDFSCluster.Builder(settings, folder.resolve("hdfs").toFile()).build();
        hdfs.waitActive();
        yarn.init(settings);
        yarn.start();
        client.init(yarn.getConfig());
        client.start();
        try (OutputStream out = Files.newOutputStream(
                Files.createDirectory(folder.resolve("conf")).resolve("core-site.xml"))) {
            Configuration forClients = new Configuration(yarn.getConfig());
            forClients.unset("net.topology.node.switch.mapping.impl"); // It names a class that only these tests have.
            forClients.writeXml(out);
        }
        Files.copy(folder.resolve("conf/core-site.xml"), folder.resolve("conf/yarn-site.xml"));
    }

    FileSystem files() throws IOException {
        return hdfs.getFileSystem();
    }

    /** Runs spark-submit to its end, and returns what YARN then says of the application. */
    ApplicationReport submit(String mode, List<String> sparkArgs, String... args)
            throws IOException, InterruptedException, YarnException {
        List<String> settings = Installation.settings(
                "spark.yarn.jars=local:" + Launch.BUILD.resolve("spark/jars") + "/*,local:" + Installation.jars("yarn"),
                "spark.yarn.populateHadoopClasspath=false",
                "spark.executor.instances=1",
                "spark.executor.memory=600m",
                "spark.driver.memory=700m",
                "spark.driver.extraJavaOptions=" + Installation.QUICK_JVM,
                "spark.executor.extraJavaOptions=" + Installation.QUICK_JVM,
                "spark.yarn.am.extraJavaOptions=" + Installation.QUICK_JVM,
                "spark.yarn.appMasterEnv.JAVA_HOME=" + System.getProperty("java.home"),
                "spark.executorEnv.JAVA_HOME=" + System.getProperty("java.home"),
                "spark.yarn.appMasterEnv.SPARK_LOCAL_IP=127.0.0.1",
                "spark.executorEnv.SPARK_LOCAL_IP=127.0.0.1");
        settings.addAll(List.of("--master", "yarn", "--deploy-mode", mode));
        settings.addAll(sparkArgs);
        ProcessBuilder builder = Launch.submit(
                List.of(Installation.jars("yarn"), folder.resolve("conf").toString()), settings, List.of(args));
        builder.environment().put("HADOOP_CONF_DIR", folder.resolve("conf").toString());
        int before = client.getApplications().size();

        Launch.Outcome outcome = Launch.run(builder, folder);

        assertThat(client.getApplications()).as(outcome.log()).hasSize(before + 1);
        ApplicationReport report = latest();
        while (report.getFinalApplicationStatus() == FinalApplicationStatus.UNDEFINED) {
            Thread.sleep(200);
            report = latest();
        }
        assertThat(outcome.status() == 0)
                .as(outcome.log())
                .isEqualTo(report.getFinalApplicationStatus() == FinalApplicationStatus.SUCCEEDED);
        return report;
    }

    private ApplicationReport latest() throws IOException, YarnException {
        return Collections.max(client.getApplications(), Comparator.comparing(ApplicationReport::getApplicationId));
    }

    @Override
    public void close() {
        client.stop();
        yarn.stop();
        hdfs.close();
    }
}
