package io.sheafdb.cli.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads as much of the shell's syntax as an example needs: quotes, backslashes and comments. */
final class ShellWords {
    private static final Pattern PIECE =
            Pattern.compile("(?s)'([^']*)'|\"((?:[^\"\\\\]++|\\\\.)*+)\"|\\\\(.)|(?<!\\S)#[^\\n]*|(.)");

    private ShellWords() {}

    /** The arguments of each command that starts with {@code ./sheaf}. */
    static List<List<String>> sheafCommands(String script) {
        List<List<String>> commands = new ArrayList<>();
        List<String> words = new ArrayList<>();
        String word = null;
        Matcher piece = PIECE.matcher(script + "\n");
        while (piece.find()) {
            String plain = piece.group(4);
            boolean sheaf = !words.isEmpty() && words.get(0).equals("./sheaf");
            if (sheaf && plain != null && "|<>$`()*".contains(plain)) {
                throw new AssertionError(
                        "An example cannot be checked if it needs a shell for " + plain + ": " + script);
            }
            if (plain == null || !" \t\n;&".contains(plain)) {
                String text = text(piece);
                word = text == null ? word : Objects.requireNonNullElse(word, "") + text;
                continue;
            }
            if (word != null) {
                words.add(word);
                word = null;
            }
            if ("\n;&".contains(plain)) {
                if (words.indexOf("./sheaf") == 0) {
                    commands.add(List.copyOf(words.subList(1, words.size())));
                }
                words.clear();
            }
        }
        return commands;
    }

    /** Null for a comment or the joint of two lines. */
    private static String text(Matcher piece) {
        if (piece.group(1) != null) {
            return piece.group(1);
        }
        if (piece.group(2) != null) {
            return piece.group(2).replaceAll("\\\\(?:([\"\\\\$`])|\n)", "$1");
        }
        if (piece.group(3) != null) {
            return piece.group(3).equals("\n") ? null : piece.group(3);
        }
        return piece.group(4);
    }
}
