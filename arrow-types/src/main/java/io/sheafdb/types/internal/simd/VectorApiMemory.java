package io.sheafdb.types.internal.simd;

import static java.lang.invoke.MethodType.methodType;

import io.sheafdb.types.internal.memory.Memory;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import jdk.incubator.vector.ByteVector;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.ShortVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * Loads and stores vectors. Java 17 does that on a {@code ByteBuffer}, and later versions on a {@code MemorySegment}.
 * Constant method handles hide which, at no cost once compiled. If they do not link, this class fails to initialize.
 */
final class VectorApiMemory {
    private static final Class<?> REGION = regionClass();
    private static final MethodHandle OPEN = opener();
    private static final MethodHandle LOAD_BYTES = loader(ByteVector.class);
    private static final MethodHandle LOAD_SHORTS = loader(ShortVector.class);
    private static final MethodHandle LOAD_INTS = loader(IntVector.class);
    private static final MethodHandle LOAD_LONGS = loader(LongVector.class);
    private static final MethodHandle LOAD_DOUBLES = loader(DoubleVector.class);
    private static final MethodHandle STORE_LONGS = storer(LongVector.class);
    private static final MethodHandle STORE_DOUBLES = storer(DoubleVector.class);

    private VectorApiMemory() {}

    /** A region to load from and store to, at offsets in bytes. */
    static Object open(long address, int length) {
        try {
            return (Object) OPEN.invokeExact(Memory.window(address, length));
        } catch (Throwable e) {
            throw unchecked(e);
        }
    }

    /**
     * The region, for a loop in the calling method. Java 17 fences each access to a buffer that might be on the heap,
     * which makes a loop several times slower. Of a duplicate made in its sight, the compiler knows that it is not.
     */
    static Object local(Object region) {
        return REGION == ByteBuffer.class ? ((ByteBuffer) region).duplicate() : region;
    }

    static ByteVector bytes(VectorSpecies<Byte> species, Object region, int offset) {
        try {
            return (ByteVector) LOAD_BYTES.invokeExact(species, region, offset);
        } catch (Throwable e) {
            throw unchecked(e);
        }
    }

    static ShortVector shorts(VectorSpecies<Short> species, Object region, int offset) {
        try {
            return (ShortVector) LOAD_SHORTS.invokeExact(species, region, offset);
        } catch (Throwable e) {
            throw unchecked(e);
        }
    }

    static IntVector ints(VectorSpecies<Integer> species, Object region, int offset) {
        try {
            return (IntVector) LOAD_INTS.invokeExact(species, region, offset);
        } catch (Throwable e) {
            throw unchecked(e);
        }
    }

    static LongVector longs(VectorSpecies<Long> species, Object region, int offset) {
        try {
            return (LongVector) LOAD_LONGS.invokeExact(species, region, offset);
        } catch (Throwable e) {
            throw unchecked(e);
        }
    }

    static DoubleVector doubles(VectorSpecies<Double> species, Object region, int offset) {
        try {
            return (DoubleVector) LOAD_DOUBLES.invokeExact(species, region, offset);
        } catch (Throwable e) {
            throw unchecked(e);
        }
    }

    static void store(LongVector vector, Object region, int offset) {
        try {
            STORE_LONGS.invokeExact(vector, region, offset);
        } catch (Throwable e) {
            throw unchecked(e);
        }
    }

    static void store(DoubleVector vector, Object region, int offset) {
        try {
            STORE_DOUBLES.invokeExact(vector, region, offset);
        } catch (Throwable e) {
            throw unchecked(e);
        }
    }

    private static RuntimeException unchecked(Throwable failure) {
        if (failure instanceof Error error) {
            throw error;
        }
        return failure instanceof RuntimeException unchecked ? unchecked : new IllegalStateException(failure);
    }

    private static Class<?> regionClass() {
        try {
            return Runtime.version().feature() < 19
                    ? ByteBuffer.class
                    : Class.forName("java.lang.foreign.MemorySegment");
        } catch (ClassNotFoundException e) {
            throw new LinkageError("This Java has no MemorySegment", e);
        }
    }

    private static MethodHandle opener() {
        try {
            // A segment over a bare address would need native access, and print a warning without it.
            MethodHandle handle = REGION == ByteBuffer.class
                    ? MethodHandles.identity(REGION)
                    : MethodHandles.lookup().findStatic(REGION, "ofBuffer", methodType(REGION, java.nio.Buffer.class));
            return handle.asType(methodType(Object.class, ByteBuffer.class));
        } catch (ReflectiveOperationException e) {
            throw new LinkageError("Cannot wrap a buffer in a " + REGION, e);
        }
    }

    private static MethodHandle loader(Class<?> vector) {
        try {
            MethodHandle handle = MethodHandles.lookup()
                    .findStatic(
                            vector,
                            "from" + REGION.getSimpleName(),
                            methodType(vector, VectorSpecies.class, REGION, offsetClass(), ByteOrder.class));
            return littleEndian(handle).asType(methodType(vector, VectorSpecies.class, Object.class, int.class));
        } catch (ReflectiveOperationException e) {
            throw new LinkageError("Cannot load a " + vector, e);
        }
    }

    private static MethodHandle storer(Class<?> vector) {
        try {
            MethodHandle handle = MethodHandles.lookup()
                    .findVirtual(
                            vector,
                            "into" + REGION.getSimpleName(),
                            methodType(void.class, REGION, offsetClass(), ByteOrder.class));
            return littleEndian(handle).asType(methodType(void.class, vector, Object.class, int.class));
        } catch (ReflectiveOperationException e) {
            throw new LinkageError("Cannot store a " + vector, e);
        }
    }

    private static Class<?> offsetClass() {
        return REGION == ByteBuffer.class ? int.class : long.class;
    }

    private static MethodHandle littleEndian(MethodHandle handle) {
        return MethodHandles.insertArguments(handle, 3, ByteOrder.LITTLE_ENDIAN);
    }
}
