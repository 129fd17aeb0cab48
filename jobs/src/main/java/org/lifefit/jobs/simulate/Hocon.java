package org.lifefit.jobs.simulate;

import com.typesafe.config.ConfigException;
import com.typesafe.config.ConfigFactory;
import com.typesafe.config.ConfigIncludeContext;
import com.typesafe.config.ConfigIncluder;
import com.typesafe.config.ConfigObject;
import com.typesafe.config.ConfigOrigin;
import com.typesafe.config.ConfigParseOptions;
import com.typesafe.config.ConfigSyntax;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import org.lifefit.core.BadInputException;

/** Parses a HOCON file in UTF-8, or in UTF-16 with a byte-order mark. An included file lies beside it, and must exist. */
record Hocon(Path file, int depth) implements ConfigIncluder {
    private static final int MOST_BYTES = 16 << 20;
    private static final int DEEPEST = 10;

    static HoconValue read(Path file) {
        return read(file, text(file));
    }

    /** Parses text that came from this file. */
    static HoconValue read(Path file, String text) {
        try {
            return new HoconValue(
                    "the study",
                    new Hocon(file, 0).parse(text).toConfig().resolve().root());
        } catch (ConfigException e) {
            ConfigOrigin origin = e.origin();
            String message = String.valueOf(e.getMessage()).replaceFirst("^(.*?): (\\d+): ", "$1:$2: ");
            String hint =
                    e instanceof ConfigException.Parse ? " A model with values needs straight double quotes." : "";
            throw new BadInputException((origin == null ? file + ": " : "") + message + "." + hint, e);
        }
    }

    private ConfigObject parse(String text) {
        String plain = text.replaceAll("\r\n?", "\n").replace('\u00a0', ' ');
        ConfigParseOptions options = ConfigParseOptions.defaults()
                .setSyntax(ConfigSyntax.CONF)
                .setOriginDescription(file.toString())
                .setIncluder(this);
        return ConfigFactory.parseString(plain, options).root();
    }

    private static String text(Path file) {
        try (InputStream in = Files.newInputStream(file)) {
            byte[] bytes = in.readNBytes(MOST_BYTES);
            int mark = bytes.length < 2 ? 0 : ByteBuffer.wrap(bytes).getChar();
            boolean wide = mark == 0xFEFF || mark == 0xFFFE;
            String text = new String(bytes, wide ? StandardCharsets.UTF_16 : StandardCharsets.UTF_8);
            if (bytes.length == MOST_BYTES || text.indexOf('\0') >= 0) {
                throw new BadInputException(file + " is not a study file: that is a short text in UTF-8.");
            }
            return text;
        } catch (NoSuchFileException e) {
            throw new BadInputException("There is no study file " + file + ".", e);
        } catch (IOException e) {
            throw new BadInputException("Cannot read " + file + ": " + e.getMessage(), e);
        }
    }

    @Override
    public ConfigObject include(ConfigIncludeContext context, String name) {
        if (depth == DEEPEST) {
            throw new BadInputException(file + " includes " + name + ", and the includes go round in a circle.");
        }
        Path included = file.resolveSibling(name);
        return new Hocon(included, depth + 1).parse(text(included));
    }

    @Override
    public ConfigIncluder withFallback(ConfigIncluder fallback) {
        return this;
    }
}
