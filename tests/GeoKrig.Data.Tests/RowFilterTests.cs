using GeoKrig.Data.Tables;

namespace GeoKrig.Data.Tests;

public class RowFilterTests : FileTest
{
    private const string Visits = """
        id;year;Tree species;depth (m);day;code
        1;2016;oak;0,5;2016-05-01 10:30;007
        2;2016;Ash;1,5;2016-05-31 23:00;7
        3;2017;o'ak;;2017-01-01;A1
        4;2018;;2,5;;NA
        """;

    [Theory]
    [InlineData("year = 2016", 1, 2)]
    [InlineData("year=2016.0 AND depth>1", 2)]
    [InlineData("year == 2017 or year <> 2017 and depth >= 2.5", 3, 4)]
    [InlineData("(year = 2017 or year != 2017) and depth <= 1.5", 1, 2)]
    [InlineData("not depth < 1", 2, 4)]
    [InlineData("depth is null or depth not between 1 and 2", 1, 3, 4)]
    [InlineData("\"Tree species\" in (ash, 'o''ak')", 2, 3)]
    [InlineData("tree_species not in ('oak')", 2, 3)]
    [InlineData("tree_species is not null and id > 2", 3)]
    [InlineData("day <= 2016-05-31", 1, 2)]
    [InlineData("day < '2016-05-31 12:00'", 1)]
    [InlineData("day = 2016-05-01", 1)]
    [InlineData("code = '007'", 1)]
    [InlineData("code = 7 or code = NA", 2, 4)]
    public void A_condition_keeps_the_rows_that_SQL_would(string condition, params int[] ids)
    {
        Save("t.csv", Visits);

        var kept = RowFilter.Apply(Open("t.csv"), condition);

        Assert.Equal(ids, kept.Numbers("id").Select(id => (int)id));
        Assert.Equal($"row {ids[0] + 1}", kept.RowLabel(0));
    }

    [Theory]
    [InlineData("yaer = 2016", "no column \"yaer\"")]
    [InlineData("year = 2020", "holds \"2016\", \"2017\", \"2018\".")]
    [InlineData("year 2016", "where it has \"2016\"")]
    [InlineData("year =", "a value where it ends")]
    [InlineData("(year = 2016", "needs \")\"")]
    [InlineData("year = 2016 2017", "\"and\", \"or\" or the end")]
    [InlineData("depth > 1,5", "has \",\"")]
    [InlineData("code = 'A1", "a value")]
    [InlineData("code > b", "no order")]
    [InlineData("code > 3", "row 4, column \"code\"")]
    public void A_bad_condition_is_explained(string condition, string words)
    {
        Save("t.csv", Visits);

        Refused(() => RowFilter.Apply(Open("t.csv"), condition), words);
    }

    [Fact]
    public void Brackets_cannot_exhaust_the_stack()
    {
        Save("t.csv", Visits);

        Refused(() => RowFilter.Apply(Open("t.csv"), new string('(', 1_000_000)), "Shorten it");
    }

    [Fact]
    public void Rows_that_are_left_out_do_no_harm_and_still_tell_the_decimal_mark()
    {
        Save("t.tsv", "flag\tv\nok\t1.234\nbad\tlost\nold\t2.345,5\n");

        Assert.Equal([1234], RowFilter.Apply(Open("t.tsv"), "flag = ok").Numbers("v"));
    }
}
