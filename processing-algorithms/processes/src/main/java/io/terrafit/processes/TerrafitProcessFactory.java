package io.terrafit.processes;

import io.terrafit.processes.internal.host.OperationProcess;
import io.terrafit.processes.internal.host.Parameters;
import io.terrafit.processes.internal.host.RenderProcess;
import io.terrafit.processes.internal.operation.Description;
import io.terrafit.processes.internal.operation.Operation;
import io.terrafit.processes.internal.operation.Operations;
import io.terrafit.processes.internal.operation.Render;
import io.terrafit.processes.internal.output.Report;
import java.awt.RenderingHints;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.geotools.api.data.Parameter;
import org.geotools.api.feature.type.Name;
import org.geotools.api.util.InternationalString;
import org.geotools.feature.NameImpl;
import org.geotools.process.Process;
import org.geotools.process.ProcessFactory;
import org.geotools.util.SimpleInternationalString;

/** Offers the processes {@code terrafit:Fit} and its siblings. GeoTools finds it by itself. */
public final class TerrafitProcessFactory implements ProcessFactory {
  private static final Name RENDER = nameOf(Render.DESCRIPTION);

  @Override
  public InternationalString getTitle() {
    return new SimpleInternationalString("Terrafit");
  }

  @Override
  public Set<Name> getNames() {
    return Stream.concat(
            Operations.all().stream().map(Operation::description), Stream.of(Render.DESCRIPTION))
        .map(TerrafitProcessFactory::nameOf)
        .collect(Collectors.toCollection(LinkedHashSet::new));
  }

  @Override
  public InternationalString getTitle(Name name) {
    return new SimpleInternationalString("Terrafit " + description(name).id());
  }

  @Override
  public InternationalString getDescription(Name name) {
    return new SimpleInternationalString(description(name).summary());
  }

  @Override
  public Map<String, Parameter<?>> getParameterInfo(Name name) {
    return RENDER.equals(name) ? RenderProcess.inputs() : Parameters.inputs(description(name));
  }

  @Override
  public Map<String, Parameter<?>> getResultInfo(Name name, Map<String, Object> parameters) {
    return Parameters.results(description(name));
  }

  @Override
  public Process create(Name name) {
    return RENDER.equals(name) ? new RenderProcess() : new OperationProcess(operation(name));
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

  private static Description description(Name name) {
    return RENDER.equals(name) ? Render.DESCRIPTION : operation(name).description();
  }

  private static Operation operation(Name name) {
    return Operations.all().stream()
        .filter(operation -> nameOf(operation.description()).equals(name))
        .findFirst()
        .orElseThrow(() -> new IllegalArgumentException("Terrafit has no process " + name + "."));
  }

  private static Name nameOf(Description description) {
    return new NameImpl("terrafit", description.id());
  }
}
