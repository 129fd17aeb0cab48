package org.lifefit.jobs.run;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.lifefit.jobs.input.warranty.WarrantySpec;
import picocli.CommandLine.Option;

/** The options for shipments, returns and warranties. */
final class WarrantyOptions {
    @Option(
            names = "--returns",
            paramLabel = "DATA",
            description = "The table of returns, where the data are shipments.")
    private @Nullable String returns;

    @Option(names = "--returns-sheet", paramLabel = "NAME", description = "Its sheet, by default in the same workbook.")
    private @Nullable String sheet;

    @Option(names = "--returned", paramLabel = "COLUMN", description = "The number of returns in a row of that table.")
    private @Nullable String returned;

    @Option(names = "--returns-by", paramLabel = "INDEX", description = "age or period: what numbered returns go by.")
    private @Nullable String returnsBy;

    @Option(
            names = "--shipped-at",
            paramLabel = "WHEN",
            description = "start, middle or end (default) of its period: when a shipment enters service.")
    private @Nullable String shippedAt;

    @Option(
            names = "--warranty",
            paramLabel = "T",
            description = "The age at which returns cease to be recorded, and at which a forecast stops.")
    private @Nullable Double length;

    @Option(names = "--planned", description = "In predict: count the units that have yet to enter service.")
    private boolean planned;

    WarrantySpec spec(String data) {
        return new WarrantySpec(
                returns == null && sheet != null ? data : returns,
                sheet,
                returned,
                InputOptions.choice("--shipped-at", shippedAt, List.of(WarrantySpec.ShippedAt.values())),
                InputOptions.choice("--returns-by", returnsBy, List.of(WarrantySpec.ReturnsBy.values())),
                length,
                planned);
    }
}
