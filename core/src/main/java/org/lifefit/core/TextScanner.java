package org.lifefit.core;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The place that a parser has reached in its text. White space between tokens is passed over. */
public abstract class TextScanner {
    protected final String text;
    protected int at;

    protected TextScanner(String text) {
        this.text = text;
    }

    /** The refusal for a text that has something else at this place. */
    protected abstract BadInputException expected(String what);

    /** Returns the place of the next token. */
    protected final int skipSpaces() {
        while (at < text.length()
                && (Character.isWhitespace(text.charAt(at)) || Character.isSpaceChar(text.charAt(at)))) {
            at++;
        }
        return at;
    }

    /** The next character, or −1 at the end. */
    protected final int peek() {
        return skipSpaces() < text.length() ? text.charAt(at) : -1;
    }

    protected final boolean take(char wanted) {
        boolean found = peek() == wanted;
        at += found ? 1 : 0;
        return found;
    }

    protected final void expect(char wanted, String what) {
        if (!take(wanted)) {
            throw expected(what);
        }
    }

    protected final String token(Pattern pattern, String what) {
        peek();
        Matcher matcher = pattern.matcher(text).region(at, text.length());
        if (!matcher.lookingAt()) {
            throw expected(what);
        }
        at = matcher.end();
        return matcher.group();
    }
}
