using Shoal.Hosting.Stages;

namespace Shoal.Estimation;

internal sealed class EstimationStage() : Stage(StageWiring.Estimation);
