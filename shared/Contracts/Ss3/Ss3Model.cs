using Shoal.Dynamics.Parameters;
using Shoal.Estimators.Integrated;

namespace Shoal.Contracts.Ss3;

/// <summary>A Stock Synthesis model, with what is needed to write its outputs as Stock Synthesis would.</summary>
public sealed record Ss3Model(IntegratedModel Model, string DataFile, string ControlFile);

/// <summary>The blocks of a .par file, which come in the order of the parameters' groups.</summary>
public static class Ss3Blocks
{
    /// <summary>The first is that of version 3.30.25. Main deviations that are not centred take the second.</summary>
    public static string[] Labels(ParameterGroup group) => group switch
    {
        ParameterGroup.Biology => ["MGparm"],
        ParameterGroup.Recruitment => ["SRparm", "SR_parm"],
        ParameterGroup.EarlyRecruitment => ["recdev_early"],
        ParameterGroup.MainRecruitment => ["recdev1", "recdev2"],
        ParameterGroup.LateRecruitment => ["Fcast_recruitments"],
        ParameterGroup.ImplementationError => ["Fcast_impl_error"],
        ParameterGroup.InitialF => ["init_F"],
        ParameterGroup.FishingMortality => ["F_rate"],
        ParameterGroup.Catchability => ["Q_parm"],
        ParameterGroup.Selectivity => ["selparm"],
        ParameterGroup.Tags => ["TG_parm"],
        _ => ["parm_dev"],
    };
}
