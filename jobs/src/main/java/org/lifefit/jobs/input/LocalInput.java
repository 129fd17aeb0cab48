package org.lifefit.jobs.input;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;
import org.lifefit.core.data.BlockBuilder;
import org.lifefit.core.data.Source;
import org.lifefit.jobs.input.cell.RowCursor;
import org.lifefit.jobs.input.table.LocalRows;
import org.lifefit.jobs.output.Field;
import org.lifefit.jobs.output.OutputFolder;
import org.lifefit.jobs.output.ResultTable;
import org.lifefit.jobs.spark.Items;

/** A small file, checked at once in this JVM, and kept there if it is to be fitted. */
final class LocalInput implements Input {
    private final LocalRows table;
    private final ReadPlan plan;
    private final Tally tally;
    private final Map<List<String>, Source> groups = new TreeMap<>(GROUP_ORDER);
    private final Source source;
    private final List<RowCursor> opened = Collections.synchronizedList(new ArrayList<>());

    LocalInput(LocalRows table, ReadPlan plan) {
        this.table = table;
        this.plan = plan;
        RowSchema schema = plan.schema();
        int covariates = schema.width();
        BlockBuilder all = new BlockBuilder(covariates);
        Map<List<String>, BlockBuilder> builders = new HashMap<>();
        try (RowCursor cursor = table.open(schema.columns())) {
            UnitCursor rows = schema.joined()
                    ? new JoinedRows(
                            schema, Spell.byUnit(Spell.all(schema, cursor, 0)).iterator())
                    : new GoodRows(schema, cursor);
            this.tally = rows.tally;
            if (schema.fleet()) {
                rows.drain();
            }
            while (!schema.fleet() && rows.next()) {
                rows.addTo(all);
                if (schema.grouped()) {
                    rows.addTo(builders.computeIfAbsent(rows.row().group(), key -> new BlockBuilder(covariates)));
                }
            }
        }
        builders.forEach((key, builder) -> groups.put(key, Source.of(builder.finish())));
        this.source = Source.of(all.finish());
        TallyCheck.check(table, plan, tally);
    }

    @Override
    public Source source() {
        return source;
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
        return plan.notes(groups.keySet());
    }

    @Override
    public Tally tally() {
        return plan.schema().earlier() == null ? tally : tally.earlier();
    }

    @Override
    public Tally tallyNow() {
        return tally;
    }

    @Override
    public @Nullable SparkSession session() {
        return null;
    }

    @Override
    public Items<Unit> units() {
        RowSchema schema = plan.schema();
        int originals = table.columns().size();
        return Items.of(() -> {
            RowCursor rows = table.open(schema.columnsThen(table.columns()));
            opened.add(rows);
            return schema.joined()
                    ? Unit.joined(
                            schema,
                            Spell.byUnit(Spell.all(schema, rows, originals)).iterator())
                    : Unit.all(schema, rows, originals);
        });
    }

    @Override
    public List<String> columns() {
        return table.columns();
    }

    @Override
    public <T> void writeUnits(
            OutputFolder folder, String name, Items<T> rows, Items.Mapper<T, Unit> unit, ResultTable<T> more) {
        Stream<Field<T>> cells = IntStream.range(0, columns().size())
                .mapToObj(i -> Field.text(
                        columns().get(i), row -> (String) unit.apply(row).cells()[i]));
        new ResultTable<>(Stream.concat(cells, more.fields().stream()).toList()).writeParquet(folder, name, rows, 1);
    }

    @Override
    public Map<List<String>, Source> driverGroups() {
        return Collections.unmodifiableMap(groups);
    }

    @Override
    public void writeBadRows(OutputFolder folder) {
        if (tally.skipped() > 0) {
            BadRowsFile file = new BadRowsFile(plan.schema(), table.columns());
            try (RowCursor rows = table.open(file.columns())) {
                file.write(folder, file.lines(rows, Map.of()));
            }
        }
    }

    @Override
    public void close() {
        opened.forEach(RowCursor::close);
    }
}
