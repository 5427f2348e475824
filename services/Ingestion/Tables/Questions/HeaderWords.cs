using Shoal.Ingestion.Settings;

namespace Shoal.Ingestion.Tables.Questions;

/// <summary>What the words of an unused header suggest. They are evidence, and the cells must bear them out.</summary>
internal sealed class HeaderWords(string header)
{
    private static readonly HashSet<string> Circumstances = Set(
        "boat vessel ship platform skipper captain crew fisher angler observer reader sampler recorder staff country "
        + "depth haul tow set trip cruise survey station transect stratum area region zone site port harbour harbor "
        + "river lake location gear mesh hook bait duration hour minute distance speed remark comment note date year "
        + "yr era period month week day time quarter season lat latitude lon long longitude temp temperature "
        + "salinity oxygen wind tide weather price");

    private static readonly HashSet<string> NeverFleets =
        Set("depth month quarter date latitude longitude temperature salinity price effort remark comment note");

    private static readonly HashSet<string> Counts = Set(
        "n no nr nb num number count freq frequency qty quantity tally individual ind nfish nos catch caught "
        + "abundance raised expanded anzahl nombre effectif numero número cantidad frecuencia antall antal aantal "
        + "hlno cano");

    private static readonly HashSet<string> CountFillers =
        Set("of at per de fish length lngt len age alk total measured aged sampled observed");

    private static readonly HashSet<string> Species = Set(
        "species specie sp spp spec taxon taxa aphia aphiaid tsn espece espèce especie espécie art soort");

    private static readonly HashSet<string> Units = Set("unit uom unite unité unidad unidade einheit enhet eenheid");

    private static readonly HashSet<string> Ids =
        Set("id fish fishid specimen individual indiv tag otolith serial number no nr num code key");

    private static readonly HashSet<string> Qualifiers =
        Set("number no nr num id name code m c ft fm dd start end mean of in water bottom surface landing");

    private readonly string _folded = Names.Fold(header);
    private readonly string[] _words = [.. new Header(header).Words];

    /// <summary>Where, when, how or by whom the fish were caught.</summary>
    public bool IsCircumstance => Has(Circumstances) || Circumstances.Any(
        word => word.Length > 3 && _folded.StartsWith(word, StringComparison.Ordinal));

    /// <summary>Such a word and no other, as in "Haul number" and not "Haul seine".</summary>
    public bool IsOnlyCircumstance => Has(Circumstances) && HasOnly(Circumstances, Qualifiers);

    /// <summary>Whatever it holds, it is not a fleet's catch.</summary>
    public bool IsNeverFleet => Has(NeverFleets) && HasOnly(NeverFleets, Qualifiers);

    /// <summary>A haul's number, or the catch of a fleet of haul nets.</summary>
    public bool IsHaul => Has(["haul", "tow"]) && HasOnly(["haul", "tow"], Qualifiers);

    public bool IsCount => Has(Counts) && HasOnly(Counts, CountFillers) && !IsFishNumber;

    public bool IsRaisedCount => IsCount && Holds("raised", "expanded");

    public bool IsSpecies => !Holds("target", "prey", "bait", "host", "type", "validity", "specval", "reccode")
        && !Holds("weight", "category", "sex", "count", "richness", "cond") && !Has(["n"])
        && (Has(Species) || Holds("species", "taxon", "scientific", "sciname", "commonname", "latinname", "speccode"));

    public bool IsUnit => Has(Units);

    public bool IsId => HasOnly(Ids, []) || (Has(["id", "tag"]) && !IsCircumstance);

    public bool IsRaisingFactor => !IsCount && !Holds("condition", "fulton", "factory", "apprais")
        && (Holds("rais", "expan", "factor", "faktor", "facteur", "multipl", "weighting", "samplingweight")
            || Has(["rf", "scaler", "scalar"]));

    public bool IsSampledFraction =>
        Holds("sampl", "measured") && Holds("fraction", "ratio", "rate", "prop", "share", "percent", "pct");

    /// <summary>A name that means nothing but the size of a sample.</summary>
    public bool IsSampleSize => _folded is "nsamps" or "nsamples" or "samplesizes" or "inputn" or "ninput" or "ess"
        or "effectiven" or "neffective" or "inputsamplesize" or "sampsize";

    /// <summary>A count of trips, hauls or fish, which is often what weights a sample.</summary>
    public bool MayBeSampleSize => IsSampleSize || Holds("nsamp", "samplesize", "effective", "ntrip", "nhaul", "ntow")
        || (Holds("trips", "hauls", "tows", "samples", "measured", "aged") && (Has(Counts) || _words.Length == 1));

    public bool IsSex => Has(["sex", "gender", "sexe", "sexo"]);

    private bool IsFishNumber => _words is ["fish" or "individual", "no" or "nr" or "num" or "number"];

    /// <summary>The words besides "unit", as "length" is in length_unit.</summary>
    public string[] UnitSubject() => [.. _words.Where(word => !IsIn(Units, word) && word is not ("of" or "code"))];

    private static HashSet<string> Set(string words) => [.. words.Split(' ')];

    private static bool IsIn(HashSet<string> set, string word) =>
        set.Contains(word) || (word.Length > 3 && word[^1] == 's' && set.Contains(word[..^1]));

    private bool Has(HashSet<string> set) => Array.Exists(_words, word => IsIn(set, word));

    private bool HasOnly(HashSet<string> set, HashSet<string> more) =>
        _words.Length > 0 && Array.TrueForAll(_words, word => IsIn(set, word) || IsIn(more, word));

    private bool Holds(params string[] parts) =>
        Array.Exists(parts, part => _folded.Contains(part, StringComparison.Ordinal));
}
