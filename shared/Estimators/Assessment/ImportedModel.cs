using Shoal.Estimators.Integrated;

namespace Shoal.Estimators.Assessment;

/// <summary>A Stock Synthesis model, which takes the place of a study's own biology, fleets and data.</summary>
/// <param name="Search">False takes its parameters as they stand.</param>
public sealed record ImportedModel(IntegratedModel Model, bool Search, string DataFile, string ControlFile);
