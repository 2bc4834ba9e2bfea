package io.terrafit.core.internal.raster;

/** Takes the blocks of a raster as they are evaluated, so that nothing need hold all of them. */
@FunctionalInterface
public interface BlockSink {
  /**
   * Does the work on a block that any thread may do at any time, and returns the rest. The rests
   * run one at a time, in an order that depends only on the raster's size.
   */
  Runnable prepare(Block block);

  /** Returns the sink that feeds both this and the other. */
  default BlockSink and(BlockSink other) {
    return block -> {
      Runnable first = prepare(block);
      Runnable second = other.prepare(block);
      return () -> {
        first.run();
        second.run();
      };
    };
  }
}
