package io.sheafdb.types.internal.policy;

/** What becomes of a row for which an operation has no result. */
public enum BadValue {
    FAIL,
    NULL
}
