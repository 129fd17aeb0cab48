package org.lifefit.core;

import java.util.Collection;
import java.util.Comparator;
import java.util.stream.IntStream;

/** Helps with something mistyped. */
public final class Names {
    /** The characters that a pointer shows on either side. */
    private static final int CONTEXT = 60;

    private Names() {}

    /** Returns " Did you mean 'x'?" for the nearest known name, or nothing where none is near. */
    public static String suggestion(String typed, Collection<String> known) {
        int allowed = Math.max(2, typed.length() / 3);
        return known.stream()
                .filter(name -> Math.abs(name.length() - typed.length()) <= allowed)
                .filter(name -> distance(typed, name) <= allowed)
                .min(Comparator.comparingInt(name -> distance(typed, name)))
                .map(name -> " Did you mean '" + name + "'?")
                .orElse("");
    }

    /** Two further lines for a message: the text around a place, and a caret under that place. */
    public static String pointer(String text, int at) {
        int from = Math.max(0, at - CONTEXT);
        int to = Math.min(text.length(), at + CONTEXT);
        String before = (from > 0 ? "..." : "") + text.substring(from, at);
        String line = before + text.substring(at, to) + (to < text.length() ? "..." : "");
        return "\n  " + line.replaceAll("\\p{Cc}", " ") + "\n  " + " ".repeat(before.codePointCount(0, before.length()))
                + "^";
    }

    private static int distance(String a, String b) {
        int[] row = IntStream.rangeClosed(0, b.length()).toArray();
        for (int i = 1; i <= a.length(); i++) {
            int diagonal = row[0];
            row[0] = i;
            for (int j = 1; j <= b.length(); j++) {
                boolean same = Character.toLowerCase(a.charAt(i - 1)) == Character.toLowerCase(b.charAt(j - 1));
                int replaced = diagonal + (same ? 0 : 1);
                diagonal = row[j];
                row[j] = Math.min(replaced, Math.min(row[j], row[j - 1]) + 1);
            }
        }
        return row[b.length()];
    }
}
