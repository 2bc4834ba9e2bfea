package io.terrafit.processes.internal.limits;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.terrafit.core.BadInputException;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LimitsTest {
  @Test
  void aPropertyGoesBeforeAVariableAndTheLibraryHasNoBoundOfItsOwn() {
    Limits limits =
        Limits.of(
            Map.of("terrafit.max-points", " 7 ", "terrafit.cache-fits", "None")::get,
            Map.of(
                    "TERRAFIT_MAX_POINTS",
                    "8",
                    "TERRAFIT_MAX_CELLS",
                    "9",
                    "TERRAFIT_MAX_THREADS",
                    "")
                ::get);

    assertThat(limits.get(Limit.MAX_POINTS)).isEqualTo(7);
    assertThat(limits.get(Limit.MAX_CELLS)).isEqualTo(9);
    assertThat(limits.get(Limit.CACHE_FITS)).isEqualTo(Long.MAX_VALUE);
    assertThat(limits.get(Limit.MAX_THREADS)).isEqualTo(Long.MAX_VALUE);
  }

  @Test
  void aLargerHeapIsNotAdvisedWhereTheLimitBinds() {
    BadInputException refusal = new BadInputException("Cut it, or raise -Xmx in JAVA_OPTS.");
    Limits tight = Limits.of(Map.of("terrafit.max-megabytes", "1")::get, name -> null);

    assertThat(tight.blame(refusal))
        .hasMessageStartingWith("Cut it, or raise terrafit.max-megabytes.");
    assertThat(Limits.NONE.blame(refusal)).isSameAs(refusal);
  }

  @ParameterizedTest
  @ValueSource(strings = {"0", "-1", "1e6", "100,000", "99999999999999999999"})
  void aMistypedLimitIsNotPassedOver(String text) {
    assertThatThrownBy(() -> Limits.of(Map.of("terrafit.max-cells", text)::get, name -> null))
        .hasMessageContainingAll("terrafit.max-cells", "TERRAFIT_MAX_CELLS", text);
  }
}
