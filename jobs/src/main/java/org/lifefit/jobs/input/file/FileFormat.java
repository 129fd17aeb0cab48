package org.lifefit.jobs.input.file;

import java.nio.charset.StandardCharsets;
import java.util.Map;
import org.lifefit.core.BadInputException;

/** The kinds of file, told by their first bytes, since names can mislead. */
public enum FileFormat {
    TEXT,
    WORKBOOK,
    PARQUET,
    ORC;

    private static final Map<String, String> REFUSED = Map.of(
            "\320\317\021\340", "an old .xls workbook, or one with a password. Save it as .xlsx or CSV",
            "%PDF", "a PDF. Save the table as CSV",
            "BZh9", "compressed with bzip2. Unpack it, or use gzip",
            "\3757zX", "compressed with xz. Unpack it, or use gzip",
            "(\265/\375", "compressed with zstd. Unpack it, or use gzip");

    /** Whether only Spark can read it. */
    public boolean columnar() {
        return this == PARQUET || this == ORC;
    }

    public static FileFormat of(StoredFile file) {
        String start = new String(file.first(4), StandardCharsets.ISO_8859_1);
        if (REFUSED.containsKey(start)) {
            throw new BadInputException(file.name() + " is " + REFUSED.get(start) + ".");
        }
        if (start.startsWith("ORC") && (file.name().endsWith(".orc") || !start.matches("ORC[\\w ,;]"))) {
            return ORC;
        }
        return switch (start) {
            case "PAR1" -> PARQUET;
            case "PK\3\4" -> WORKBOOK;
            default -> TEXT;
        };
    }
}
