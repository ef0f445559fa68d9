"""The guided tour: six scenarios, each with one point to make."""
