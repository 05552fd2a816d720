package org.clockhand.studies.report;

/** An axis of a chart. Its range follows from the data. */
public record Axis(String title, boolean logarithmic, boolean tight) {
  /** An axis that includes 0. */
  public static Axis linear(String title) {
    return new Axis(title, false, false);
  }

  /** An axis in powers of ten. Values that are not above 0 are left out. */
  public static Axis log(String title) {
    return new Axis(title, true, false);
  }

  /** This axis cut to the data, for lines that lie close together. Bars need their 0. */
  public Axis tightened() {
    return new Axis(title, logarithmic, true);
  }

  boolean shows(double value) {
    return Double.isFinite(value) && (!logarithmic || value > 0);
  }
}
