package org.lifefit.jobs.input;

import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.lifefit.core.data.BlockBuilder;
import org.lifefit.core.data.Source;
import org.lifefit.jobs.input.cell.RowCursor;
import org.lifefit.jobs.input.table.LocalRows;
import org.lifefit.jobs.output.OutputFolder;

/** A small file, read at once into this JVM. */
final class LocalInput implements Input {
    private final LocalRows table;
    private final ReadPlan plan;
    private final Tally tally;
    private final Map<List<String>, Source> groups = new TreeMap<>(GROUP_ORDER);
    private final Source source;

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
            while (rows.next()) {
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
        return tally;
    }

    @Override
    public Map<List<String>, Source> driverGroups() {
        return Collections.unmodifiableMap(groups);
    }

    @Override
    public void writeBadRows(OutputFolder folder) {
        if (tally().skipped() > 0) {
            BadRowsFile file = new BadRowsFile(plan.schema(), table.columns());
            try (RowCursor rows = table.open(file.columns())) {
                file.write(folder, file.lines(rows, Map.of()));
            }
        }
    }

    @Override
    public void close() {}
}
