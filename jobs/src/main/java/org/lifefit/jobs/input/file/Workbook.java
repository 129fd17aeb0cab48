package org.lifefit.jobs.input.file;

import java.io.IOException;
import java.io.InputStream;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.compress.utils.SeekableInMemoryByteChannel;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.jspecify.annotations.Nullable;
import org.lifefit.core.BadInputException;
import org.lifefit.jobs.input.cell.Labels;

/** Examines an xlsx workbook: checks its size, and finds the sheet that holds the data. */
final class Workbook {
    private static final long MEBIBYTE = 1 << 20;
    private static final long LARGEST_FILE = 64 * MEBIBYTE;
    private static final long LARGEST_UNPACKED = 512 * MEBIBYTE;
    private static final long LARGEST_HELD_PART = 48 * MEBIBYTE;

    private Workbook() {}

    static DataFile examine(StoredFile file, WantedNames wanted, FileOptions options) {
        checkSize(file);
        Map<String, List<Line>> heads = heads(file, options.sheet());
        List<String> candidates = Stream.<Predicate<List<Line>>>of(
                        head -> Header.named(head, wanted) != null,
                        head -> Header.headed(head, wanted) != null,
                        head -> true)
                .map(fits -> heads.entrySet().stream()
                        .filter(sheet -> fits.test(sheet.getValue()))
                        .map(Map.Entry::getKey)
                        .toList())
                .filter(sheets -> !sheets.isEmpty())
                .findFirst()
                .orElse(List.of());
        if (candidates.size() != 1) {
            throw candidates.isEmpty()
                    ? TextFile.empty(file)
                    : new BadInputException(file.name() + " has data on the sheets " + Labels.listed(candidates) + "."
                            + options.words().advise(" Choose one with {sheet}."));
        }
        String name = candidates.get(0);
        LineSource content = (from, to) -> {
            ReadableWorkbook book = open(file);
            return new SheetLines(file, book, book.findSheet(name).orElseThrow());
        };
        List<Line> head = Objects.requireNonNull(heads.get(name));
        Header header = Optional.ofNullable(Header.named(head, wanted))
                .or(() -> Optional.ofNullable(Header.headed(head, wanted)))
                .orElseGet(() -> Header.guessed(head));
        DataFile.FormatHints hints = new DataFile.FormatHints(wanted, options, null, null);
        return options.list()
                ? ListLines.examine(file, content, head, hints)
                : new DataFile(file, content, header, head, hints);
    }

    /** The first rows of the chosen sheet, or of each visible sheet that has any. */
    private static Map<String, List<Line>> heads(StoredFile file, @Nullable String chosen) {
        Map<String, List<Line>> heads = new LinkedHashMap<>();
        try (ReadableWorkbook book = open(file)) {
            List<Sheet> sheets = book.getSheets().toList();
            List<String> names = sheets.stream().map(Sheet::getName).toList();
            int index = chosen == null ? -1 : Labels.indexOf(names, chosen);
            if (chosen != null && index < 0) {
                throw new BadInputException(file.name() + " has no sheet " + Labels.quoted(chosen) + ". Its sheets are "
                        + Labels.listed(names) + ".");
            }
            for (Sheet sheet : index < 0 ? sheets : List.of(sheets.get(index))) {
                if (index >= 0 || sheet.getVisibility() == SheetVisibility.VISIBLE) {
                    heads.put(sheet.getName(), new SheetLines(file, book, sheet).take(Header.SEARCHED));
                }
            }
        } catch (IOException e) {
            throw file.unreadable(e);
        }
        heads.values().removeIf(List::isEmpty);
        return heads;
    }

    private static ReadableWorkbook open(StoredFile file) {
        try (InputStream in = file.open()) {
            return new ReadableWorkbook(in, new ReadingOptions(true, true));
        } catch (IOException | RuntimeException e) {
            throw notWorkbook(file, e);
        }
    }

    /** Unpacks every part without keeping it, since the sizes that an archive declares can be wrong. */
    @SuppressWarnings("deprecation") // ZipFile's builder is newer than the commons-compress of Spark 3.5.
    private static void checkSize(StoredFile file) {
        if (file.size() > LARGEST_FILE) {
            throw tooLarge(file, "is larger than 64 MiB");
        }
        try (ZipFile zip = new ZipFile(new SeekableInMemoryByteChannel(file.first((int) file.size())))) {
            long left = LARGEST_UNPACKED;
            for (ZipArchiveEntry entry : Collections.list(zip.getEntries())) {
                boolean held = entry.getName().matches("(?i).*(sharedStrings|styles|workbook)[^/]*");
                long limit = held ? Math.min(left, LARGEST_HELD_PART) : left;
                try (InputStream in = zip.getInputStream(entry)) {
                    long size = unpackedSize(in, limit, entry.getName().endsWith(".xml"), file);
                    if (size > limit) {
                        throw tooLarge(
                                file, limit < left ? "has more than 48 MiB of text" : "unpacks to more than 512 MiB");
                    }
                    left -= size;
                }
            }
        } catch (IOException e) {
            throw notWorkbook(file, e);
        }
    }

    private static long unpackedSize(InputStream in, long limit, boolean xml, StoredFile file) throws IOException {
        byte[] buffer = new byte[65_536];
        long size = 0;
        long lastTag = 0;
        for (int read = in.read(buffer); read >= 0 && size <= limit; read = in.read(buffer)) {
            for (int i = read - 1; i >= 0; i--) {
                if (buffer[i] == '<') {
                    lastTag = size + i;
                    break;
                }
            }
            size += read;
            if (xml && size - lastTag > MEBIBYTE) {
                throw tooLarge(file, "has a cell of more than 1 MiB");
            }
        }
        return size;
    }

    private static BadInputException tooLarge(StoredFile file, String how) {
        return new BadInputException(
                file.name() + " " + how + ", which is the limit for a workbook. Save the sheet as CSV.");
    }

    private static BadInputException notWorkbook(StoredFile file, Exception cause) {
        return new BadInputException(
                file.name() + " is a zip archive, but not an xlsx workbook that can be read."
                        + " Unpack it, or save the sheet as xlsx or CSV.",
                cause);
    }
}
