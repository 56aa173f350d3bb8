package io.sheafdb.types.internal.bitmap;

import io.sheafdb.types.internal.type.Types;
import io.sheafdb.types.internal.vector.Bytes;
import io.sheafdb.types.internal.vector.JavaValues;
import io.sheafdb.types.internal.vector.Vector;
import io.sheafdb.types.internal.vector.Views;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.NavigableMap;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.LongConsumer;
import org.roaringbitmap.IntIterator;
import org.roaringbitmap.RoaringBitmap;

/**
 * A set on the heap. Its bytes are the portable 64-bit Roaring format: a count of buckets, then for each, in order, its
 * high 32 bits and a 32-bit Roaring bitmap. No bucket is empty, and a container holds runs just if that is smallest.
 */
public final class Bitmap {
    private final NavigableMap<Integer, RoaringBitmap> buckets = new TreeMap<>(Integer::compareUnsigned);

    /** Reads a value of a vector. */
    public static Bitmap at(long slot) {
        return of(Bytes.at(Views.address(slot), Views.length(slot)));
    }

    /** Reads bytes that {@link #toBytes} wrote. Those from outside go through {@link Bitmaps#canonical} first. */
    public static Bitmap of(Bytes bytes) {
        ByteBuffer in = ByteBuffer.wrap(bytes.toArray()).order(ByteOrder.LITTLE_ENDIAN);
        Bitmap bitmap = new Bitmap();
        for (long left = in.getLong(); left > 0; left--) {
            RoaringBitmap bucket = bitmap.bucket(in.getInt());
            try {
                bucket.deserialize(in.slice());
            } catch (IOException e) {
                throw new IllegalArgumentException("Not a bitmap", e);
            }
            in.position(in.position() + bucket.serializedSizeInBytes());
        }
        return bitmap;
    }

    RoaringBitmap bucket(int high) {
        return buckets.computeIfAbsent(high, key -> new RoaringBitmap());
    }

    /** Members are read as unsigned, here and in every other method. */
    public Bitmap add(long member) {
        bucket((int) (member >>> 32)).add((int) member);
        return this;
    }

    public boolean contains(long member) {
        RoaringBitmap bucket = buckets.get((int) (member >>> 32));
        return bucket != null && bucket.contains((int) member);
    }

    public long count() {
        long count = 0;
        for (RoaringBitmap bucket : buckets.values()) {
            count += bucket.getLongCardinality();
        }
        return count;
    }

    public boolean isEmpty() {
        return buckets.isEmpty();
    }

    /** The least member of a set that is not empty. */
    public long min() {
        return member(buckets.firstKey(), buckets.firstEntry().getValue().first());
    }

    public long max() {
        return member(buckets.lastKey(), buckets.lastEntry().getValue().last());
    }

    private static long member(int high, int low) {
        return (long) high << 32 | Integer.toUnsignedLong(low);
    }

    /** In ascending order. */
    public void forEach(LongConsumer action) {
        buckets.forEach((high, bucket) -> {
            for (IntIterator lows = bucket.getIntIterator(); lows.hasNext(); ) {
                action.accept(member(high, lows.next()));
            }
        });
    }

    /** Changes this set, bucket by bucket. */
    Bitmap combine(Bitmap other, BiConsumer<RoaringBitmap, RoaringBitmap> operation) {
        other.buckets.keySet().forEach(this::bucket);
        buckets.forEach(
                (high, bucket) -> operation.accept(bucket, other.buckets.getOrDefault(high, new RoaringBitmap())));
        buckets.values().removeIf(RoaringBitmap::isEmpty);
        return this;
    }

    public Bytes toBytes() {
        int size = Long.BYTES;
        for (RoaringBitmap bucket : buckets.values()) {
            // Where runs and an array tie, Roaring keeps what it has, so the choice must start from one form.
            bucket.removeRunCompression();
            bucket.runOptimize();
            size += Integer.BYTES + bucket.serializedSizeInBytes();
        }
        ByteBuffer out =
                ByteBuffer.allocate(size).order(ByteOrder.LITTLE_ENDIAN).putLong(buckets.size());
        buckets.forEach((high, bucket) -> bucket.serialize(out.putInt(high)));
        return Bytes.copyOf(out.array());
    }

    void store(Vector out, int row) {
        JavaValues.set(out, row, Types.BITMAP, toBytes());
    }

    /** The members in ascending order, joined by commas. */
    @Override
    public String toString() {
        StringJoiner text = new StringJoiner(",");
        forEach(member -> text.add(Long.toUnsignedString(member)));
        return text.toString();
    }
}
