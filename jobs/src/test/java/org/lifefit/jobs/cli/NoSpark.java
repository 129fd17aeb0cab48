package org.lifefit.jobs.cli;

import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.regex.Pattern;
import org.lifefit.jobs.TestSpark;

/** Loads the jobs afresh, with no class of Spark or Scala to be found, nor those that start Hadoop's file systems. */
final class NoSpark extends ClassLoader {
    private static final Pattern ABSENT =
            Pattern.compile("(org\\.apache\\.spark|scala)\\..*|.*\\.UserGroupInformation");
    private static final NoSpark LOADER = new NoSpark();

    private NoSpark() {
        super(NoSpark.class.getClassLoader());
    }

    /** Runs a command in this JVM. */
    static TestSpark.Result run(String... args) throws ReflectiveOperationException {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        int status = (int) LOADER.loadClass(Main.class.getName())
                .getMethod("run", PrintWriter.class, PrintWriter.class, String[].class)
                .invoke(null, new PrintWriter(out), new PrintWriter(err), args);
        return new TestSpark.Result(status, out.toString(), err.toString());
    }

    @Override
    protected synchronized Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
        if (ABSENT.matcher(name).matches()) {
            throw new ClassNotFoundException(name);
        }
        if (!name.startsWith("org.lifefit.jobs.")) {
            return super.loadClass(name, resolve);
        }
        Class<?> loaded = findLoadedClass(name);
        if (loaded != null) {
            return loaded;
        }
        try (InputStream in = getParent().getResourceAsStream(name.replace('.', '/') + ".class")) {
            if (in == null) {
                throw new ClassNotFoundException(name);
            }
            byte[] code = in.readAllBytes();
            return defineClass(name, code, 0, code.length);
        } catch (IOException e) {
            throw new ClassNotFoundException(name, e);
        }
    }
}
