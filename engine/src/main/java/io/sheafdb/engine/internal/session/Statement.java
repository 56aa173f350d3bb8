package io.sheafdb.engine.internal.session;

public interface Statement { boolean returnsRows(); }
