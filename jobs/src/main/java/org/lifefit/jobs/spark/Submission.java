package org.lifefit.jobs.spark;

import java.io.IOException;
import java.util.Map;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.yarn.api.ApplicationMasterProtocol;
import org.apache.hadoop.yarn.api.protocolrecords.FinishApplicationMasterRequest;
import org.apache.hadoop.yarn.api.records.FinalApplicationStatus;
import org.apache.hadoop.yarn.client.ClientRMProxy;
import org.apache.hadoop.yarn.conf.YarnConfiguration;
import org.apache.hadoop.yarn.exceptions.YarnException;
import org.apache.spark.SparkContext;
import org.apache.spark.sql.SparkSession;

/** A run under spark-submit, whose cluster manager has to be told how it ended. */
public final class Submission {
    /** YARN is asked again, this often and so far apart, until it has stored an application's end. */
    private static final int ASKINGS = 100;

    private static final long PAUSE_MILLIS = 100;

    private Submission() {}

    /** Whether spark-submit started this JVM. */
    public static boolean active() {
        return System.getProperty("spark.master") != null;
    }

    /** YARN knows of a driver in one of its containers only once Spark has started, and waits 100 s for that. */
    static boolean driverInYarn() {
        return "yarn".equals(System.getProperty("spark.master"))
                && "cluster".equals(System.getProperty("spark.submit.deployMode"));
    }

    /**
     * Stops Spark, and reports the outcome.
     *
     * @param reason why it failed, if it did
     * @param lasting whether another attempt would fail likewise
     */
    public static void end(int status, String reason, boolean lasting) {
        if (!driverInYarn() && SparkSession.getDefaultSession().isEmpty()) {
            return;
        }
        SparkContext context = new Sessions(null, Map.of()).get().sparkContext();
        context.stop(status);
        if (status != 0 && driverInYarn()) {
            if (!lasting) {
                throw new IllegalStateException(reason); // YARN shows it, and tries again.
            }
            giveUp(new YarnConfiguration(context.hadoopConfiguration()), reason);
        }
    }

    /** YARN starts a driver again unless it has unregistered, which Spark does only after a success or the last attempt. */
    private static void giveUp(Configuration settings, String reason) {
        try {
            ApplicationMasterProtocol manager = ClientRMProxy.createRMProxy(settings, ApplicationMasterProtocol.class);
            FinishApplicationMasterRequest failed =
                    FinishApplicationMasterRequest.newInstance(FinalApplicationStatus.FAILED, reason, "");
            for (int asked = 0;
                    asked < ASKINGS && !manager.finishApplicationMaster(failed).getIsUnregistered();
                    asked++) {
                Thread.sleep(PAUSE_MILLIS);
            }
            String staging = System.getenv("SPARK_YARN_STAGING_DIR");
            if (staging != null) {
                new Path(staging).getFileSystem(settings).delete(new Path(staging), true);
            }
        } catch (IOException | YarnException e) {
            throw new IllegalStateException(reason, e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
