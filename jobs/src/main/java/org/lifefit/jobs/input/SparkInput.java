package org.lifefit.jobs.input;

import java.util.Iterator;
import java.util.List;
import java.util.Map;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;
import org.lifefit.core.data.Block;
import org.lifefit.core.data.BlockMapping;
import org.lifefit.core.data.Pass;
import org.lifefit.core.data.Source;
import org.lifefit.jobs.input.cell.RowCursor;
import org.lifefit.jobs.input.table.Iterators;
import org.lifefit.jobs.input.table.SparkTable;
import org.lifefit.jobs.output.OutputFolder;
import org.lifefit.jobs.spark.SparkJobs;
import org.lifefit.jobs.spark.SparkSource;

/** Data that Spark's tasks read. The first pass over it also checks, counts and caches the rows. */
public final class SparkInput implements Input {
    private final SparkTable table;
    private final ReadPlan plan;
    private final TallyReports tallies;
    private final JavaRDD<UnitCursor> good;
    private @Nullable SparkSource blocks;
    private @Nullable SparkGroups groups;
    private @Nullable JavaRDD<Unit> units;
    private @Nullable Tally checked;

    SparkInput(SparkTable table, ReadPlan plan) {
        this.table = table;
        this.plan = plan;
        this.tallies = new TallyReports(table.session().sparkContext().collectionAccumulator());
        this.good = tallies.counted(table.rows(plan.schema().columns(), false), plan.schema());
    }

    public SparkSession session() {
        return table.session();
    }

    @Override
    public Source source() {
        return new Source() {
            @Override
            public <T> T run(Pass<T> pass) {
                T result = blocks().run(pass);
                tally();
                return result;
            }

            @Override
            public Source sortedFailures() {
                Source sorted = blocks().sortedFailures();
                tally();
                return sorted;
            }

            @Override
            public Source mapped(BlockMapping mapping) {
                tally();
                return blocks().mapped(mapping);
            }
        };
    }

    private synchronized SparkSource blocks() {
        if (blocks == null) {
            blocks = new SparkSource(good.flatMap(UnitCursor::blocks));
        }
        return blocks;
    }

    private synchronized SparkGroups groups() {
        if (groups == null) {
            groups = new SparkGroups(session(), good, plan.schema());
        }
        return groups;
    }

    @Override
    public Tally tally() {
        return plan.schema().earlier() == null ? tallyNow() : tallyNow().earlier();
    }

    /** What the table holds, even where its rows are taken back to an earlier date. */
    public synchronized Tally tallyNow() {
        if (checked == null) {
            Tally total = tallies.total(good.getNumPartitions()).orElseGet(this::readAll);
            TallyCheck.check(table, plan, total);
            checked = total;
        }
        return checked;
    }

    /** Reads the rows into whichever cache the run will use; a fleet is read once more, and needs none. */
    private Tally readAll() {
        if (plan.schema().runningByDefault()) {
            SparkJobs.collect(good.map(UnitCursor::drain));
        } else if (plan.schema().grouped()) {
            groups();
        } else {
            blocks().fill();
        }
        return tallies.total(good.getNumPartitions()).orElseThrow();
    }

    @Override
    public Map<List<String>, Source> driverGroups() {
        tally();
        return groups().huge();
    }

    /** Every group that is not among {@link #driverGroups}, whole and in no order. */
    public JavaPairRDD<List<String>, List<Block>> taskGroups() {
        tally();
        return groups().others();
    }

    /**
     * The good rows in order, each with its original cells. Of an earlier date, only those running then. A unit with
     * several rows comes once, in no order, with the cells of its last.
     */
    public synchronized JavaRDD<Unit> units() {
        tally();
        if (units == null) {
            RowSchema schema = plan.schema();
            int originals = table.columns().size();
            JavaRDD<RowCursor> cursors = table.rows(schema.columnsThen(table.columns()), false);
            units = schema.joined()
                    ? UnitShuffle.of(cursors, schema, originals).flatMap(spells -> joined(schema, spells))
                    : cursors.flatMap(rows -> units(schema, rows, originals))
                            .filter(unit -> schema.earlier() == null || unit.fate() != null);
        }
        return units;
    }

    private static Iterator<Unit> units(RowSchema schema, RowCursor rows, int originals) {
        GoodRows good = new GoodRows(schema, rows, tally -> {});
        return Iterators.whileThere(good::next, () -> Unit.of(good.row.originals(originals), good.row, good.row.fate));
    }

    private static Iterator<Unit> joined(RowSchema schema, Iterator<List<Spell>> spells) {
        JoinedRows good = new JoinedRows(schema, spells, tally -> {});
        return Iterators.whileThere(good::next, () -> Unit.of(good.last().cells(), good.row(), null));
    }

    /** The names and types of a {@link Unit}'s cells. */
    public StructType schema() {
        return table.schema();
    }

    @Override
    public Covariates covariates() {
        return plan.schema().covariates();
    }

    @Override
    public List<String> modes() {
        return plan.schema().modes();
    }

    @Override
    public List<String> notes() {
        return plan.notes(
                plan.schema().grouped() && !plan.schema().runningByDefault() ? groups().lookAlikes() : List.of());
    }

    @Override
    public void writeBadRows(OutputFolder folder) {
        if (tallyNow().skipped() > 0) {
            new BadRowsFile(plan.schema(), table.columns()).write(folder, table);
        }
    }

    @Override
    public synchronized void close() {
        if (blocks != null) {
            blocks.close();
        }
        if (groups != null) {
            groups.close();
        }
    }
}
