package org.lifefit.jobs.input;

import java.util.List;
import java.util.Map;
import org.apache.commons.lang3.ArrayUtils;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;
import org.lifefit.core.data.Block;
import org.lifefit.core.data.Source;
import org.lifefit.jobs.input.cell.RowCursor;
import org.lifefit.jobs.input.table.SparkTable;
import org.lifefit.jobs.output.OutputFolder;
import org.lifefit.jobs.output.ResultTable;
import org.lifefit.jobs.spark.Items;
import org.lifefit.jobs.spark.SparkItems;
import org.lifefit.jobs.spark.SparkJobs;
import org.lifefit.jobs.spark.SparkSource;
import org.lifefit.jobs.spark.SqlSettings;

/** Data that Spark's tasks read. They are checked, counted and cached in one reading. */
public final class SparkInput implements Input {
    private final SparkTable table;
    private final ReadPlan plan;

    private final JavaRDD<UnitCursor> good;
    private @Nullable TalliedCache<Block> blocks;
    private @Nullable SparkSource source;
    private @Nullable SparkGroups groups;
    private @Nullable Items<Unit> units;
    private @Nullable Tally checked;

    SparkInput(SparkTable table, ReadPlan plan) {
        this.table = table;
        this.plan = plan;
        RowSchema schema = plan.schema();
        JavaRDD<RowCursor> cursors = table.rows(schema.columns(), false);
        this.good = schema.joined()
                ? UnitShuffle.of(cursors, schema, 0).map(spells -> new JoinedRows(schema, spells))
                : cursors.map(rows -> new GoodRows(schema, rows));
    }

    @Override
    public SparkSession session() {
        return table.session();
    }

    @Override
    public synchronized Source source() {
        tally();
        if (source == null) {
            source = new SparkSource(blocks().items());
        }
        return source;
    }

    private synchronized TalliedCache<Block> blocks() {
        if (blocks == null) {
            blocks = new TalliedCache<>(good, (partition, units) -> units.blocks());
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

    @Override
    public synchronized Tally tallyNow() {
        if (checked == null) {
            Tally total = readAll();
            TallyCheck.check(table, plan, total);
            checked = total;
        }
        return checked;
    }

    /** Reads the rows into whichever cache the run will use; a fleet is read once more, and needs none. */
    private Tally readAll() {
        if (plan.schema().fleet()) {
            return SparkJobs.mergeInOrder(good.map(UnitCursor::drain), Tally::plus);
        }
        return plan.schema().grouped() ? groups().tally() : blocks().tally();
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

    @Override
    public synchronized Items<Unit> units() {
        tally();
        if (units == null) {
            RowSchema schema = plan.schema();
            int originals = table.columns().size();
            JavaRDD<RowCursor> cursors = table.rows(schema.columnsThen(table.columns()), false);
            units = new SparkItems<>(
                    session(),
                    schema.joined()
                            ? UnitShuffle.of(cursors, schema, originals).flatMap(spells -> Unit.joined(schema, spells))
                            : cursors.flatMap(rows -> Unit.all(schema, rows, originals)));
        }
        return units;
    }

    @Override
    public List<String> columns() {
        return List.of(table.schema().fieldNames());
    }

    @Override
    public <T> void writeUnits(
            OutputFolder folder, String name, Items<T> rows, Items.Mapper<T, Unit> unit, ResultTable<T> more) {
        Dataset<Row> frame = session()
                .createDataFrame(
                        SparkItems.rdd(session(), rows)
                                .map(row -> RowFactory.create(ArrayUtils.addAll(
                                        unit.apply(row).cells(), more.cells(row).toArray()))),
                        new StructType(ArrayUtils.addAll(
                                table.schema().fields(), more.schema().fields())));
        SqlSettings.forRows(session(), () -> {
            frame.write().parquet(folder.path(name));
            return name;
        });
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
        return plan.notes(plan.schema().grouped() && !plan.schema().fleet() ? groups().lookAlikes() : List.of());
    }

    @Override
    public void writeBadRows(OutputFolder folder) {
        if (tallyNow().skipped() > 0) {
            new BadRowsFile(plan.schema(), table.columns()).write(folder, table);
        }
    }

    @Override
    public synchronized void close() {
        table.close();
        if (source != null) {
            source.close();
        }
        if (blocks != null) {
            blocks.close();
        }
        if (groups != null) {
            groups.close();
        }
    }
}
