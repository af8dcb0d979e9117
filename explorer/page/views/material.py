"""The Material widgets that the page uses."""

import panel_material_ui as pmui

from explorer.page.internals import without_stylesheets

Button = without_stylesheets(pmui.Button)
Checkbox = without_stylesheets(pmui.Checkbox)
IntInput = without_stylesheets(pmui.IntInput)
RadioButtonGroup = without_stylesheets(pmui.RadioButtonGroup)
Select = without_stylesheets(pmui.Select)
TextInput = without_stylesheets(pmui.TextInput)
