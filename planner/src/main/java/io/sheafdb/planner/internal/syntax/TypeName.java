package io.sheafdb.planner.internal.syntax;

import java.util.List;

/**
 * A type as written.
 *
 * @param name in upper case, with one space between words
 * @param members the types that it holds; it has either these or arguments
 * @param nullable whether it was marked so. Where a dialect has such marks, the NULL after a column's type is one.
 */
public record TypeName(String name, List<Integer> arguments, List<Member> members, boolean nullable, Place place) {
    /** @param name empty if none was given */
    public record Member(String name, TypeName type) {}

    public TypeName(String name, List<Integer> arguments, Place place) {
        this(name, arguments, List.of(), false, place);
    }

    TypeName markedNullable() {
        return new TypeName(name, arguments, members, true, place);
    }

    int depth() {
        int depth = 0;
        for (Member member : members) {
            depth = Math.max(depth, member.type().depth() + 1);
        }
        return depth;
    }
}
