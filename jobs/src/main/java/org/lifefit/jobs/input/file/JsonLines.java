package org.lifefit.jobs.input.file;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.lifefit.core.BadInputException;
import org.lifefit.jobs.input.cell.Labels;
import org.lifefit.jobs.input.cell.StatusNames;

/** Reads one JSON object on each line. The keys in the first rows are the columns. */
final class JsonLines extends DecodedLines {
    private static final JsonFactory FACTORY = JsonFactory.builder()
            .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
            .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
            .build();

    private final List<String> names;
    private final Map<String, Integer> places = new HashMap<>();
    private final WantedNames wanted;
    private final boolean learning;

    /** Given no names, it learns them as it reads. */
    private JsonLines(LineReader reader, List<String> names, WantedNames wanted) {
        super(reader);
        this.names = new ArrayList<>(names);
        this.wanted = wanted;
        this.learning = names.isEmpty();
    }

    /** Whether a file with this first line is JSON Lines. */
    static boolean startsWith(String first, StoredFile file) {
        String start = Labels.trim(first);
        if (start.equals("{") || start.equals("[") || start.startsWith("[{")) {
            throw new BadInputException(file.name() + " is one JSON document. Write it as JSON Lines, with one whole"
                    + " object on each line, as jq -c '.[]' does.");
        }
        return start.startsWith("{");
    }

    static DataFile examine(StoredFile file, WantedNames wanted, FileOptions options) {
        LineReader reader = TextFile.whole(file, options);
        Long firstCut = reader.cut();
        try (JsonLines lines = new JsonLines(reader, List.of(), wanted)) {
            List<Line> head = lines.take(DataFile.EXAMINED);
            List<String> names = List.copyOf(lines.names);
            if (names.isEmpty()) {
                throw new BadInputException(file.name() + " starts like JSON Lines, but no line is a JSON object.");
            }
            LineSource content = (from, to) -> new JsonLines(LineReader.open(file, options, from, to), names, wanted);
            DataFile.FormatHints hints = new DataFile.FormatHints(wanted, options, null, firstCut);
            return new DataFile(file, content, new Header(-1, names, false, 0), head, hints);
        }
    }

    @Override
    @Nullable
    Line parse(String line) {
        String text = Labels.trim(line);
        if (text.isEmpty()) {
            return null;
        }
        List<Object> cells = new ArrayList<>(Collections.nCopies(names.size(), ""));
        String fault = null;
        try (JsonParser json = FACTORY.createParser(text)) {
            boolean object = json.nextToken() == JsonToken.START_OBJECT;
            while (object && json.nextToken() == JsonToken.FIELD_NAME) {
                int place = place(json.currentName());
                Object value = value(json, text);
                if (place == cells.size()) {
                    cells.add(value);
                } else if (place >= 0) {
                    cells.set(place, value);
                }
            }
            if (!object || json.nextToken() != null) {
                fault = "is not one JSON object: " + Labels.quoted(text);
            }
        } catch (IOException e) {
            fault = "is not valid JSON: " + Labels.quoted(text);
        }
        return new Line(cells.toArray(), reader.count(), reader.guessed(), fault);
    }

    private static Object value(JsonParser json, String text) throws IOException {
        JsonToken token = json.nextToken();
        if (token.isStructStart()) {
            int from = (int) json.currentTokenLocation().getCharOffset();
            json.skipChildren();
            return text.substring(from, (int) json.currentLocation().getCharOffset());
        }
        if (token.isNumeric()) {
            return json.getNumberValue();
        }
        return token == JsonToken.VALUE_NULL ? "" : Labels.trim(json.getText());
    }

    private int place(String key) {
        Integer known = places.get(key);
        if (known != null) {
            return known;
        }
        if (places.size() == DataFile.MOST_COLUMNS) {
            throw new BadInputException(reader.name() + " has more than 16,384 different keys, which is the limit.");
        }
        int place = names.size() > 1000 ? names.indexOf(key) : Labels.indexOf(names, key);
        if (place < 0 && learning) {
            place = names.size();
            names.add(Labels.trim(key));
        } else if (place < 0 && (wanted.known().contains(Labels.key(key)) || StatusNames.suggestStatus(key))) {
            throw new BadInputException(reader.name() + ": the key " + Labels.quoted(key) + " is in none of the first"
                    + " rows, which set the columns. Add it to the first row, if only as null.");
        }
        places.put(key, place);
        return place;
    }
}
