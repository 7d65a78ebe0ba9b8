use crate::app::root::DeskProps;
use yew::prelude::*;
#[function_component]
pub fn FilesPage(_: &DeskProps) -> Html {
    Html::default()
}
