using Shoal.Hosting.Stages;

namespace Shoal.Simulation;

internal sealed class SimulationStage() : Stage(StageWiring.Simulation);
