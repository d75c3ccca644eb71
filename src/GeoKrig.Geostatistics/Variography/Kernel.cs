using static GeoKrig.Geostatistics.Numerics.Simd;

namespace GeoKrig.Geostatistics.Variography;

/// <summary>
/// A structure of unit sill, ready to evaluate. Its value is the correlation, or for an unbounded structure the
/// generalised covariance −γ. Immutable.
/// </summary>
internal abstract unsafe class Kernel(bool isBounded)
{
    public bool IsBounded => isBounded;

    public static Kernel For(VariogramTerm term)
    {
        var kappa = term.Kappa.GetValueOrDefault();
        return term.Family.Code switch
        {
            "Nug" => Of(default(NuggetShape)),
            "Sph" => Of(new OddPolynomialShape(-1.5, 0.5, 0)),
            "Pen" => Of(new OddPolynomialShape(-1.875, 1.25, -0.375)),
            "Exp" => Of(default(ExponentialShape)),
            "Gau" => Of(default(GaussianShape)),
            "Mat" when kappa == 0.5 => Of(default(ExponentialShape)),
            "Mat" when kappa == 1.5 => Of(new HalfIntegerMaternShape(0)),
            "Mat" when kappa == 2.5 => Of(new HalfIntegerMaternShape(1.0 / 3)),
            "Mat" => Of(new ScalarShape(BesselCorrelations.Matern(kappa))),
            "Bes" => Of(new ScalarShape(BesselCorrelations.Matern(1))),
            "Jbe" => Of(new ScalarShape(BesselCorrelations.JBessel(kappa))),
            "Cub" => Of(new TaperShape(3, 0.75)),
            "Wen" => Of(new TaperShape(0, 0)),
            "Cir" => Of(new ScalarShape(t => t < 1 ? 2 * (Math.Acos(t) - (t * Math.Sqrt(1 - (t * t)))) / Math.PI : 0)),
            "Hol" => Of(new ScalarShape(t => t > 0 ? Math.Sin(t) / t : 1)),
            "Exc" => Of(new StableShape(kappa)),
            "Rqu" => Of(new RationalQuadraticShape(kappa)),
            "Lin" => term.IsBounded ? Of(new OddPolynomialShape(-1, 0, 0)) : Of(default(LinearShape)),
            "Pow" => Of(new PowerShape(term.Range)),
            "Log" => Of(new LogarithmicShape(term.Range)),
            _ => throw new ArgumentOutOfRangeException(nameof(term)),
        };

        Kernel Of<TShape>(TShape shape) where TShape : struct, IShape => new Shaped<TShape>(shape, term);
    }

    /// <summary>Adds weight × the kernel between one place and each of several others to a column.</summary>
    public abstract void Add(in PointLanes from, PointLanes* to, int count, double weight, LaneColumn sums);

    public double Semivariance(double east, double north)
    {
        var to = new PointLanes { X = All(east), Y = All(north) };
        var sum = All(isBounded ? 1 : 0);
        Add(default, &to, 1, -1, new LaneColumn(&sum, 1));
        return sum[0];
    }

    /// <summary>The distance northwards at which a bounded kernel first falls to a correlation.</summary>
    public double DistanceAtCorrelation(double correlation)
    {
        double near = 0, far = 1e-3;
        while (1 - Semivariance(0, far) > correlation && far < 1e100)
        {
            (near, far) = (far, far * 1.25);
        }

        for (var step = 0; step < 50; step++)
        {
            var middle = (near + far) / 2;
            (near, far) = 1 - Semivariance(0, middle) > correlation ? (middle, far) : (near, middle);
        }

        return far;
    }

    private sealed class Shaped<TShape> : Kernel where TShape : struct, IShape
    {
        private readonly TShape shape;
        private readonly bool isIsotropic;
        private readonly double perRange, majorEast, majorNorth, minorEast, minorNorth, vertical;

        public Shaped(TShape shape, VariogramTerm term)
            : base(term.IsBounded)
        {
            this.shape = shape;
            var anisotropy = term.Anisotropy;
            isIsotropic = anisotropy == Anisotropy.None;
            perRange = term.IsBounded && term.Range > 0 ? 1 / term.Range : 1;
            (majorEast, majorNorth) = double.SinCosPi(anisotropy.AzimuthDegrees / 180);
            vertical = anisotropy.IsZonal ? 0 : 1;
            (minorEast, minorNorth) =
                (vertical * majorNorth / anisotropy.Ratio, -vertical * majorEast / anisotropy.Ratio);
        }

        [MethodImpl(Hot)]
        public override void Add(in PointLanes from, PointLanes* to, int count, double weight, LaneColumn sums)
        {
            Lanes x = from.X, y = from.Y, z = from.Z, weights = All(weight), scale = All(perRange);
            var formula = shape;
            var sum = sums.First;
            for (var end = to + count; to < end; to++, sum += sums.Stride)
            {
                Lanes a = to->X - x, b = to->Y - y, c = to->Z - z;
                if (!isIsotropic)
                {
                    (a, b) = (Fma(a, All(majorEast), b * majorNorth), Fma(a, All(minorEast), b * minorNorth));
                    c *= vertical;
                }

                // A nugget asks only whether the distance is 0, which its square tells.
                var squared = Fma(a, a, Fma(b, b, c * c));
                var t = typeof(TShape) == typeof(NuggetShape) ? squared : Vector512.Sqrt(squared) * scale;
                *sum = Fma(weights, formula.At(t), *sum);
            }
        }
    }
}
