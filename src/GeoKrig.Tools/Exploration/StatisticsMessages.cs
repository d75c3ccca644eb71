using GeoKrig.Contracts.V1;

namespace GeoKrig.Tools.Exploration;

/// <summary>Statistics as the contract gives them.</summary>
internal static class StatisticsMessages
{
    public static Statistics ToMessage(this Distribution data)
    {
        var message = new Statistics
        {
            Count = data.Count,
            Mean = data.Mean,
            Minimum = data.Minimum,
            LowerQuartile = data.Quantile(0.25),
            Median = data.Quantile(0.5),
            UpperQuartile = data.Quantile(0.75),
            Maximum = data.Maximum,
        };
        Optional.Set(data.Count > 1 ? data.Sd : null, value => message.Sd = value);
        Optional.Set(data.Sd > 0 ? data.Skewness : null, value => message.Skewness = value);
        Optional.Set(data.Sd > 0 ? data.ExcessKurtosis : null, value => message.ExcessKurtosis = value);
        Optional.Set(data.Count > 1 && data.Minimum >= 0 ? data.Sd / data.Mean : null, value => message.Cv = value);
        return message;
    }

    public static SignificanceTest? ToMessage(this Significance? test)
    {
        var message = test is null ? null : new SignificanceTest { Statistic = test.Statistic, P = test.P };
        Optional.Set(test?.Freedom, value => message!.Df = value);
        return message;
    }
}
