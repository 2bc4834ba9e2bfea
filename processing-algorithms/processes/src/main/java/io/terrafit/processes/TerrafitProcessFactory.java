package io.terrafit.processes;

import io.terrafit.processes.internal.host.OperationProcess;
import io.terrafit.processes.internal.host.Parameters;
import io.terrafit.processes.internal.operation.Operation;
import io.terrafit.processes.internal.operation.Operations;
import io.terrafit.processes.internal.output.Report;
import java.awt.RenderingHints;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.geotools.api.data.Parameter;
import org.geotools.api.feature.type.Name;
import org.geotools.api.util.InternationalString;
import org.geotools.feature.NameImpl;
import org.geotools.process.Process;
import org.geotools.process.ProcessFactory;
import org.geotools.util.SimpleInternationalString;

/** Offers the processes {@code terrafit:Fit} and its siblings. GeoTools finds it by itself. */
public final class TerrafitProcessFactory implements ProcessFactory {
  @Override
  public InternationalString getTitle() {
    return new SimpleInternationalString("Terrafit");
  }

  @Override
  public Set<Name> getNames() {
    return Operations.all().stream()
        .map(TerrafitProcessFactory::nameOf)
        .collect(Collectors.toCollection(LinkedHashSet::new));
  }

  @Override
  public InternationalString getTitle(Name name) {
    return new SimpleInternationalString("Terrafit " + operation(name).description().id());
  }

  @Override
  public InternationalString getDescription(Name name) {
    return new SimpleInternationalString(operation(name).description().summary());
  }

  @Override
  public Map<String, Parameter<?>> getParameterInfo(Name name) {
    return Parameters.inputs(operation(name).description());
  }

  @Override
  public Map<String, Parameter<?>> getResultInfo(Name name, Map<String, Object> parameters) {
    return Parameters.results(operation(name).description());
  }

  @Override
  public Process create(Name name) {
    return new OperationProcess(operation(name));
  }

  @Override
  public boolean supportsProgress(Name name) {
    return true;
  }

  @Override
  public String getVersion(Name name) {
    return Report.VERSION;
  }

  @Override
  public boolean isAvailable() {
    return true;
  }

  @Override
  public Map<RenderingHints.Key, ?> getImplementationHints() {
    return Map.of();
  }

  private static Operation operation(Name name) {
    return Operations.all().stream()
        .filter(operation -> nameOf(operation).equals(name))
        .findFirst()
        .orElseThrow(() -> new IllegalArgumentException("Terrafit has no process " + name + "."));
  }

  private static Name nameOf(Operation operation) {
    return new NameImpl("terrafit", operation.description().id());
  }
}
