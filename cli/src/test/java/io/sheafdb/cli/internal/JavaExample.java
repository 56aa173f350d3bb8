package io.sheafdb.cli.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.lang.reflect.Method;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.tools.ToolProvider;

/** Compiles and runs a class with a main method, or statements that it wraps in one. */
final class JavaExample {
    private static final Pattern CLASS = Pattern.compile("(?m)^(?:public )?(?:final )?class (\\w+)");
    private static final Pattern IMPORT = Pattern.compile("(?m)^import .*;$");
    private static final List<String> USUAL_PACKAGES = List.of(
            "io.sheafdb",
            "io.sheafdb.types",
            "java.math",
            "java.nio.charset",
            "java.nio.file",
            "java.sql",
            "java.time",
            "java.util",
            "org.apache.arrow.memory",
            "org.apache.arrow.vector",
            "org.apache.arrow.vector.types.pojo");

    private JavaExample() {}

    static Outcome run(String code, Path directory) throws IOException, ReflectiveOperationException {
        Matcher declared = CLASS.matcher(code);
        boolean whole = declared.find();
        String name = whole ? declared.group(1) : "Example";
        Path source = Files.writeString(directory.resolve(name + ".java"), whole ? code : wrap(code));
        ByteArrayOutputStream messages = new ByteArrayOutputStream();
        String classPath = System.getProperty("java.class.path");
        int status = ToolProvider.getSystemJavaCompiler()
                .run(null, messages, messages, "-proc:none", "-encoding", "UTF-8", "-cp", classPath, source.toString());
        if (status != 0) {
            return new Outcome(status, "", messages.toString(UTF_8));
        }
        PrintStream original = System.out;
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        URL[] path = {directory.toUri().toURL()};
        try (URLClassLoader loader = new URLClassLoader(path, JavaExample.class.getClassLoader())) {
            Method main = loader.loadClass(name).getMethod("main", String[].class);
            main.setAccessible(true);
            System.setOut(new PrintStream(out, true, UTF_8));
            main.invoke(null, (Object) new String[0]);
        } finally {
            System.setOut(original);
        }
        return new Outcome(0, out.toString(UTF_8), "");
    }

    private static String wrap(String statements) {
        StringBuilder source = new StringBuilder();
        USUAL_PACKAGES.forEach(name -> source.append("import ").append(name).append(".*;\n"));
        IMPORT.matcher(statements).results().forEach(line -> source.append(line.group()));
        return source + "class Example { public static void main(String[] args) throws Exception {\n"
                + IMPORT.matcher(statements).replaceAll("") + "\n}}";
    }
}
