package io.sheafdb.types.internal.bitmap;

import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;
import org.roaringbitmap.RoaringBitmap;

/** Reads the portable format and trusts nothing in it. Roaring's own reader checks neither order nor counts. */
final class ForeignBitmap {
    private static final int COOKIE = 12346;
    private static final int RUN_COOKIE = 12347;
    private static final int LEAST_WITH_OFFSETS = 4;
    private static final int LARGEST_ARRAY = 4096;
    private static final int CONTAINER_VALUES = 1 << 16;

    private final ByteBuffer in;
    private final Bitmap bitmap = new Bitmap();

    private ForeignBitmap(byte[] bytes) {
        in = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    }

    static @Nullable Bitmap read(byte[] bytes) {
        ForeignBitmap reader = new ForeignBitmap(bytes);
        try {
            return reader.readBuckets() ? reader.bitmap : null;
        } catch (BufferUnderflowException e) {
            return null;
        }
    }

    private boolean readBuckets() {
        long count = in.getLong();
        long previous = -1;
        for (long i = 0; i < count; i++) {
            long high = Integer.toUnsignedLong(in.getInt());
            if (high <= previous || !readBucket((int) high)) {
                return false;
            }
            previous = high;
        }
        return count >= 0 && !in.hasRemaining();
    }

    private boolean readBucket(int high) {
        int cookie = in.getInt();
        boolean hasRuns = (cookie & 0xFFFF) == RUN_COOKIE;
        int count = hasRuns ? (cookie >>> 16) + 1 : cookie == COOKIE ? in.getInt() : -1;
        if (count < 0 || count > CONTAINER_VALUES) {
            return false;
        }
        BitSet runs = BitSet.valueOf(take(hasRuns ? (count + 7) / 8 : 0));
        ByteBuffer headers = take(4 * count);
        take(!hasRuns || count >= LEAST_WITH_OFFSETS ? 4 * count : 0);
        int previous = -1;
        for (int i = 0; i < count; i++) {
            int key = headers.getChar();
            int cardinality = headers.getChar() + 1;
            RoaringBitmap bucket = bitmap.bucket(high);
            long base = (long) key << 16;
            int found = runs.get(i)
                    ? readRuns(bucket, base)
                    : cardinality > LARGEST_ARRAY ? readBits(bucket, base) : readArray(bucket, base, cardinality);
            if (key <= previous || found != cardinality) {
                return false;
            }
            previous = key;
        }
        return true;
    }

    private ByteBuffer take(int length) {
        byte[] bytes = new byte[length];
        in.get(bytes);
        return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    }

    private int readRuns(RoaringBitmap bucket, long base) {
        int found = 0;
        int end = 0;
        for (int left = in.getChar(); left > 0; left--) {
            int start = in.getChar();
            int length = in.getChar() + 1;
            if (start < end || start + length > CONTAINER_VALUES) {
                return -1;
            }
            end = start + length;
            bucket.add(base + start, base + end);
            found += length;
        }
        return found;
    }

    private int readBits(RoaringBitmap bucket, long base) {
        BitSet bits = BitSet.valueOf(take(CONTAINER_VALUES / 8));
        bits.stream().forEach(low -> bucket.add((int) (base + low)));
        return bits.cardinality();
    }

    private int readArray(RoaringBitmap bucket, long base, int cardinality) {
        int previous = -1;
        for (int i = 0; i < cardinality; i++) {
            int low = in.getChar();
            if (low <= previous) {
                return -1;
            }
            bucket.add((int) (base + low));
            previous = low;
        }
        return cardinality;
    }
}
