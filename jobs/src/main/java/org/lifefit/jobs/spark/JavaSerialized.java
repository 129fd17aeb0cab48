package org.lifefit.jobs.spark;

import com.esotericsoftware.kryo.DefaultSerializer;
import com.esotericsoftware.kryo.serializers.JavaSerializer;
import java.io.Serializable;

/** Carries a value by Java serialisation even on a cluster that is set to Kryo, which cannot write records. */
@DefaultSerializer(JavaSerializer.class)
public final class JavaSerialized<T> implements Serializable {
    private static final long serialVersionUID = 1L;

    private final T value;

    public JavaSerialized(T value) {
        this.value = value;
    }

    public T get() {
        return value;
    }
}
