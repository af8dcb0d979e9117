// A class that tries every pair, and prints its answer in a sentence.
#include <cmath>
#include <iomanip>
#include <iostream>
#include <vector>

class Point
{
public:
    Point(double x, double y) : x_(x), y_(y) {}
    double distanceTo(const Point& other) const
    {
        return std::hypot(x_ - other.x_, y_ - other.y_);
    }

private:
    double x_, y_;
};

class FarthestPair
{
public:
    void add(const Point& point) { points.push_back(point); }
    double solve()
    {
        int count = points.size();
        for (int i = 0; i < count; i++)
        {
            for (int j = 0; j < count; j++)
            {
                if (j <= i)
                {
                    continue;
                }
                double distance = points[i].distanceTo(points[j]);
                if (distance > longest)
                {
                    longest = distance;
                }
            }
        }
        return longest;
    }

private:
    std::vector<Point> points;
    double longest = 0;
};

int main()
{
    FarthestPair problem;
    int count;
    std::cin >> count;
    while (count-- > 0)
    {
        double x, y;
        std::cin >> x >> y;
        problem.add(Point(x, y));
    }
    std::cout << "The farthest points are " << std::setprecision(15) << problem.solve() << " apart.\n";
}
