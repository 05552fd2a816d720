package org.clockhand.model.policy.car;

/** The lengths of CAR's four lists. */
public record CarListLengths(int t1, int t2, int b1, int b2) {}
