<map version="freeplane 1.12.15">
<!--To view this file, download free mind mapping software Freeplane from https://www.freeplane.org -->
<bookmarks/>
<attribute_registry SHOW_ATTRIBUTES="selected">
    <attribute_name VISIBLE="true" NAME="Value"/>
    <attribute_name VISIBLE="true" NAME="Weight"/>
</attribute_registry>
<node TEXT="depot" FOLDED="false" ID="ID_1142828061" CREATED="1798137224753" MODIFIED="1798137663718" COLOR="#000000" BACKGROUND_COLOR="#9db8d6" STYLE="bubble" MAX_WIDTH="146 pt" MIN_WIDTH="146 pt" VGAP_QUANTITY="20 pt">
<font SIZE="13" BOLD="true" ITALIC="false"/>
<attribute_layout NAME_WIDTH="93 pt" VALUE_WIDTH="72 pt"/>
<attribute NAME="PEON model" VALUE="yes"/>
<attribute NAME="PEON change" VALUE="no probability moved"/>
<attribute NAME="PEON verdict" VALUE="fail: 2 of 2, test “bench”, 880 cases, 1 other test"/>
<richcontent TYPE="DETAILS">
<html>
  <head>
    
  </head>
  <body>
    <p style="font-size: 9pt">
      Click a blue node to open it.
    </p>
    <p style="font-size: 9pt">
      Rename, add and delete<br/>nodes, then press Ctrl+S.
    </p>
    <p style="font-size: 9pt">
      Point at a node for its note.
    </p>
    <div data-peon="sbf01li1n7dgpgfs" style="font-size: 9pt">
      <p>
        <span style="color: #7b3fb0;">Last edit: no probability moved</span>
      </p>
      <p style="margin-top: 0; background-color: #b3261e">
        <span style="color: #ffffff;">&#xa0;fail: 2 of 2&#xa0;</span>
      </p>
      <p style="margin-top: 0; background-color: #e0e0e0">
        <span style="color: #000000;">&#xa0;test “bench”, 880 cases, 1 other test&#xa0;</span>
      </p>
    </div>
  </body>
</html></richcontent>
<hook NAME="MapStyle">
    <properties show_icon_for_attributes="false" show_note_icons="false" show_icons="BESIDE_NODES" fit_to_viewport="false" show_tags="UNDER_NODES" showTagCategories="false"/>
    <tags category_separator="::"/>

<map_styles>
<stylenode LOCALIZED_TEXT="styles.root_node" STYLE="oval" UNIFORM_SHAPE="true" VGAP_QUANTITY="24 pt">
<font SIZE="24"/>
<stylenode LOCALIZED_TEXT="styles.predefined" POSITION="bottom_or_right" STYLE="bubble">
<stylenode LOCALIZED_TEXT="default" ID="ID_271890427" ICON_SIZE="12 pt" COLOR="#000000" STYLE="fork">
<arrowlink SHAPE="CUBIC_CURVE" COLOR="#000000" WIDTH="2" TRANSPARENCY="200" DASH="" FONT_SIZE="9" FONT_FAMILY="SansSerif" DESTINATION="ID_271890427" STARTARROW="NONE" ENDARROW="DEFAULT"/>
<font NAME="SansSerif" SIZE="10" BOLD="false" ITALIC="false"/>
<richcontent TYPE="DETAILS" CONTENT-TYPE="plain/auto"/>
<richcontent TYPE="NOTE" CONTENT-TYPE="plain/auto"/>
</stylenode>
<stylenode LOCALIZED_TEXT="defaultstyle.details"/>
<stylenode LOCALIZED_TEXT="defaultstyle.tags">
<font SIZE="10"/>
</stylenode>
<stylenode LOCALIZED_TEXT="defaultstyle.attributes">
<font SIZE="9"/>
</stylenode>
<stylenode LOCALIZED_TEXT="defaultstyle.note" COLOR="#000000" BACKGROUND_COLOR="#ffffff" TEXT_ALIGN="LEFT"/>
<stylenode LOCALIZED_TEXT="defaultstyle.floating">
<edge STYLE="hide_edge"/>
<cloud COLOR="#f0f0f0" SHAPE="ROUND_RECT"/>
</stylenode>
<stylenode LOCALIZED_TEXT="defaultstyle.selection" BACKGROUND_COLOR="#afd3f7" BORDER_COLOR_LIKE_EDGE="false" BORDER_COLOR="#afd3f7"/>
</stylenode>
<stylenode LOCALIZED_TEXT="styles.user-defined" POSITION="bottom_or_right" STYLE="bubble">
<stylenode LOCALIZED_TEXT="styles.topic" COLOR="#18898b" STYLE="fork">
<font NAME="Liberation Sans" SIZE="10" BOLD="true"/>
</stylenode>
<stylenode LOCALIZED_TEXT="styles.subtopic" COLOR="#cc3300" STYLE="fork">
<font NAME="Liberation Sans" SIZE="10" BOLD="true"/>
</stylenode>
<stylenode LOCALIZED_TEXT="styles.subsubtopic" COLOR="#669900">
<font NAME="Liberation Sans" SIZE="10" BOLD="true"/>
</stylenode>
<stylenode LOCALIZED_TEXT="styles.important" ID="ID_67550811">
<icon BUILTIN="yes"/>
<arrowlink COLOR="#003399" TRANSPARENCY="255" DESTINATION="ID_67550811"/>
</stylenode>
<stylenode LOCALIZED_TEXT="styles.flower" COLOR="#ffffff" BACKGROUND_COLOR="#255aba" STYLE="oval" TEXT_ALIGN="CENTER" BORDER_WIDTH_LIKE_EDGE="false" BORDER_WIDTH="22 pt" BORDER_COLOR_LIKE_EDGE="false" BORDER_COLOR="#f9d71c" BORDER_DASH_LIKE_EDGE="false" BORDER_DASH="CLOSE_DOTS" MAX_WIDTH="6 cm" MIN_WIDTH="3 cm"/>
</stylenode>
<stylenode LOCALIZED_TEXT="styles.AutomaticLayout" POSITION="bottom_or_right" STYLE="bubble">
<stylenode LOCALIZED_TEXT="AutomaticLayout.level.root" COLOR="#000000" STYLE="oval" SHAPE_HORIZONTAL_MARGIN="10 pt" SHAPE_VERTICAL_MARGIN="10 pt">
<font SIZE="18"/>
</stylenode>
<stylenode LOCALIZED_TEXT="AutomaticLayout.level,1" COLOR="#0033ff">
<font SIZE="16"/>
</stylenode>
<stylenode LOCALIZED_TEXT="AutomaticLayout.level,2" COLOR="#00b439">
<font SIZE="14"/>
</stylenode>
<stylenode LOCALIZED_TEXT="AutomaticLayout.level,3" COLOR="#990000">
<font SIZE="12"/>
</stylenode>
<stylenode LOCALIZED_TEXT="AutomaticLayout.level,4" COLOR="#111111">
<font SIZE="10"/>
</stylenode>
<stylenode LOCALIZED_TEXT="AutomaticLayout.level,5"/>
<stylenode LOCALIZED_TEXT="AutomaticLayout.level,6"/>
<stylenode LOCALIZED_TEXT="AutomaticLayout.level,7"/>
<stylenode LOCALIZED_TEXT="AutomaticLayout.level,8"/>
<stylenode LOCALIZED_TEXT="AutomaticLayout.level,9"/>
<stylenode LOCALIZED_TEXT="AutomaticLayout.level,10"/>
<stylenode LOCALIZED_TEXT="AutomaticLayout.level,11"/>
</stylenode>
</stylenode>
</map_styles>
</hook>
<richcontent TYPE="NOTE">
<html>
  <head>
    
  </head>
  <body>
    <p>
      --- PEON results (rewritten on every save) ---
    </p>
    <p>
      <b>Verdict:</b>&#xa0;The requirements are judged by the test “bench”, under the model d56251a66aff. What-if assumptions play no part. The command peon verdict lists all that is taken on trust.
    </p>
    <p>
      <b>This map has 2 tests.</b>&#xa0;Each new try of one system is a new chance of a wrong pass. The test that was planned last is shown, unless the root has the attribute PEON test with the name of another.
    </p>
    <table border="0" cellspacing="1" cellpadding="3">
      <tr>
        <td bgcolor="#e8ebee">
          <b><span style="color: #000000;">test</span></b>
        </td>
        <td bgcolor="#e8ebee">
          <b><span style="color: #000000;">its&#xa0;last&#xa0;run,&#xa0;under&#xa0;the&#xa0;map&#xa0;of&#xa0;then</span></b>
        </td>
        <td bgcolor="#e8ebee">
          <b><span style="color: #000000;">cases</span></b>
        </td>
      </tr>
      <tr>
        <td bgcolor="#f7f8f9" align="left">
          <span style="color: #000000;">a</span>
        </td>
        <td bgcolor="#f7f8f9" align="left">
          <span style="color: #000000;">pass</span>
        </td>
        <td bgcolor="#f7f8f9" align="right">
          <span style="color: #000000;">1,216</span>
        </td>
      </tr>
      <tr>
        <td bgcolor="#f7f8f9" align="left">
          <span style="color: #000000;">bench</span>
        </td>
        <td bgcolor="#f7f8f9" align="left">
          <span style="color: #000000;">fail</span>
        </td>
        <td bgcolor="#f7f8f9" align="right">
          <span style="color: #000000;">880</span>
        </td>
      </tr>
    </table>
    <p>
      <b>Compiled.</b>&#xa0;4 variables with 13 classes; 2 dependent. Digest d56251a66aff.
    </p>
    <p>
      <b>Your last edit.</b>&#xa0;No probability moved.
    </p>
    <p>
      <b>Sample cases.</b>&#xa0;Seed 0; concrete values in brackets.
    </p>
    <table border="0" cellspacing="1" cellpadding="3">
      <tr>
        <td bgcolor="#e8ebee">
          <b><span style="color: #000000;">case</span></b>
        </td>
        <td bgcolor="#e8ebee">
          <b><span style="color: #000000;">0</span></b>
        </td>
        <td bgcolor="#e8ebee">
          <b><span style="color: #000000;">1</span></b>
        </td>
        <td bgcolor="#e8ebee">
          <b><span style="color: #000000;">2</span></b>
        </td>
        <td bgcolor="#e8ebee">
          <b><span style="color: #000000;">3</span></b>
        </td>
        <td bgcolor="#e8ebee">
          <b><span style="color: #000000;">4</span></b>
        </td>
      </tr>
      <tr>
        <td bgcolor="#e8ebee">
          <b><span style="color: #000000;">light</span></b>
        </td>
        <td bgcolor="#f7f8f9" align="left">
          <span style="color: #000000;">night</span>
        </td>
        <td bgcolor="#f7f8f9" align="left">
          <span style="color: #000000;">night</span>
        </td>
        <td bgcolor="#f7f8f9" align="left">
          <span style="color: #000000;">night</span>
        </td>
        <td bgcolor="#f7f8f9" align="left">
          <span style="color: #000000;">night</span>
        </td>
        <td bgcolor="#f7f8f9" align="left">
          <span style="color: #000000;">night</span>
        </td>
      </tr>
      <tr>
        <td bgcolor="#e8ebee">
          <b><span style="color: #000000;">weather</span></b>
        </td>
        <td bgcolor="#f7f8f9" align="left">
          <span style="color: #000000;">rain</span>
        </td>
        <td bgcolor="#f7f8f9" align="left">
          <span style="color: #000000;">dry</span>
        </td>
        <td bgcolor="#f7f8f9" align="left">
          <span style="color: #000000;">dry</span>
        </td>
        <td bgcolor="#f7f8f9" align="left">
          <span style="color: #000000;">dry</span>
        </td>
        <td bgcolor="#f7f8f9" align="left">
          <span style="color: #000000;">dry</span>
        </td>
      </tr>
      <tr>
        <td bgcolor="#e8ebee">
          <b><span style="color: #000000;">pedestrian:count</span></b>
        </td>
        <td bgcolor="#f7f8f9" align="left">
          <span style="color: #000000;">3</span>
        </td>
        <td bgcolor="#f7f8f9" align="left">
          <span style="color: #000000;">2</span>
        </td>
        <td bgcolor="#f7f8f9" align="left">
          <span style="color: #000000;">2</span>
        </td>
        <td bgcolor="#f7f8f9" align="left">
          <span style="color: #000000;">3</span>
        </td>
        <td bgcolor="#f7f8f9" align="left">
          <span style="color: #000000;">0</span>
        </td>
      </tr>
      <tr>
        <td bgcolor="#e8ebee">
          <b><span style="color: #000000;">pedestrian[0]/age&#xa0;group</span></b>
        </td>
        <td bgcolor="#f7f8f9" align="left">
          <span style="color: #000000;">adult</span>
        </td>
        <td bgcolor="#f7f8f9" align="left">
          <span style="color: #000000;">adult</span>
        </td>
        <td bgcolor="#f7f8f9" align="left">
          <span style="color: #000000;">senior</span>
        </td>
        <td bgcolor="#f7f8f9" align="left">
          <span style="color: #000000;">adult</span>
        </td>
        <td bgcolor="#f7f8f9" align="left">
          <span style="color: #000000;">–</span>
        </td>
      </tr>
      <tr>
        <td bgcolor="#e8ebee">
          <b><span style="color: #000000;">pedestrian[1]/age&#xa0;group</span></b>
        </td>
        <td bgcolor="#f7f8f9" align="left">
          <span style="color: #000000;">adult</span>
        </td>
        <td bgcolor="#f7f8f9" align="left">
          <span style="color: #000000;">senior</span>
        </td>
        <td bgcolor="#f7f8f9" align="left">
          <span style="color: #000000;">adult</span>
        </td>
        <td bgcolor="#f7f8f9" align="left">
          <span style="color: #000000;">senior</span>
        </td>
        <td bgcolor="#f7f8f9" align="left">
          <span style="color: #000000;">–</span>
        </td>
      </tr>
      <tr>
        <td bgcolor="#e8ebee">
          <b><span style="color: #000000;">pedestrian[2]/age&#xa0;group</span></b>
        </td>
        <td bgcolor="#f7f8f9" align="left">
          <span style="color: #000000;">adult</span>
        </td>
        <td bgcolor="#f7f8f9" align="left">
          <span style="color: #000000;">–</span>
        </td>
        <td bgcolor="#f7f8f9" align="left">
          <span style="color: #000000;">–</span>
        </td>
        <td bgcolor="#f7f8f9" align="left">
          <span style="color: #000000;">adult</span>
        </td>
        <td bgcolor="#f7f8f9" align="left">
          <span style="color: #000000;">–</span>
        </td>
      </tr>
    </table>
    <p>
      --- end of PEON results ---
    </p>
  </body>
</html></richcontent>
<node TEXT="light" FOLDED="true" POSITION="top_or_left" ID="ID_456627627" CREATED="1798137236287" MODIFIED="1798137665895" COLOR="#000000" BACKGROUND_COLOR="#cfe5f7" STYLE="bubble" MAX_WIDTH="214 pt" MIN_WIDTH="162 pt" HGAP_QUANTITY="208 pt" VGAP_QUANTITY="4 pt">
<arrowlink SHAPE="CUBIC_CURVE" COLOR="#005a9c" WIDTH="1" DASH="" FONT_SIZE="8" DESTINATION="ID_737482492" MIDDLE_LABEL="{night} =&gt;&#xa;{child}, 5%" STARTINCLINATION="-299.99999 pt;-69.75 pt;" ENDINCLINATION="-105 pt;-32.25 pt;" STARTARROW="NONE" ENDARROW="DEFAULT"/>
<attribute_layout NAME_WIDTH="112 pt" VALUE_WIDTH="98 pt"/>
<attribute NAME="Marginal Distribution" VALUE="day 62%, twilight 8%, night rest"/>
<attribute NAME="PEON sensitive" VALUE="the percentage of twilight in fog: 52 % to 100 % keeps the verdict on “Children in twilight”"/>
<richcontent TYPE="DETAILS">
<html>
  <head>
    
  </head>
  <body>
    <div data-peon="fq1ko6517hf75mctvg9cnfsmn4c13q8p" style="font-size: 9pt">
      <table cellspacing="0" cellpadding="0">
        <tr>
          <td width="80">
            day&#xa0;
          </td>
          <td>
            <table width="70" cellspacing="0" cellpadding="0" style="font-size: 1pt">
              <tr>
                <td width="44" height="10" bgcolor="#2f74b5">
                  
                </td>
                <td width="26" height="10" bgcolor="#e3e8ee">
                  
                </td>
              </tr>
            </table>
          </td>
          <td align="right">
            &#xa0;62.0&#xa0;%
          </td>
        </tr>
        <tr>
          <td>
            twilight&#xa0;
          </td>
          <td>
            <table width="70" cellspacing="0" cellpadding="0" style="font-size: 1pt">
              <tr>
                <td width="6" height="10" bgcolor="#2f74b5">
                  
                </td>
                <td width="64" height="10" bgcolor="#e3e8ee">
                  
                </td>
              </tr>
            </table>
          </td>
          <td align="right">
            &#xa0;8.00&#xa0;%
          </td>
        </tr>
        <tr>
          <td>
            night&#xa0;
          </td>
          <td>
            <table width="70" cellspacing="0" cellpadding="0" style="font-size: 1pt">
              <tr>
                <td width="21" height="10" bgcolor="#2f74b5">
                  
                </td>
                <td width="49" height="10" bgcolor="#e3e8ee">
                  
                </td>
              </tr>
            </table>
          </td>
          <td align="right">
            &#xa0;30.0&#xa0;%
          </td>
        </tr>
      </table>
      <p style="margin-top: 0; background-color: #fde3cf">
        <span style="color: #000000;">&#xa0;sensitive: twilight&#xa0;</span>
      </p>
    </div>
  </body>
</html></richcontent>
<richcontent TYPE="NOTE">
<html>
  <head>
    
  </head>
  <body>
    <p>
      --- PEON results (rewritten on every save) ---
    </p>
    <p>
      <b>Sensitive:</b>&#xa0;the share of light = twilight is 8.00 %. For “Children in twilight”, a tenth more lowers the failure rate by 1.89 %. With all other figures at their best guesses, the verdict “fail” stays from 2.2 % (the least possible) to 8.5 %.
    </p>
    <p>
      <b>Sensitive:</b>&#xa0;the percentage of twilight in fog is 55.0 %. For “Children in twilight”, a tenth more raises the failure rate by 1.71 %. With all other figures at their best guesses, the verdict “fail” stays from 52 % to 100 %.
    </p>
    <p>
      In fog, 55 % twilight; otherwise 6 %.
    </p>
    <p>
      <b>light, given weather.</b>&#xa0;Each row adds up to 100 %.
    </p>
    <table border="0" cellspacing="1" cellpadding="3">
      <tr>
        <td bgcolor="#e8ebee">
          <b><span style="color: #000000;">weather</span></b>
        </td>
        <td bgcolor="#e8ebee">
          <b><span style="color: #000000;">day</span></b>
        </td>
        <td bgcolor="#e8ebee">
          <b><span style="color: #000000;">twilight</span></b>
        </td>
        <td bgcolor="#e8ebee">
          <b><span style="color: #000000;">night</span></b>
        </td>
        <td bgcolor="#e8ebee">
          <b><span style="color: #000000;">row&#xa0;occurs</span></b>
        </td>
      </tr>
      <tr>
        <td bgcolor="#f7f8f9" align="left">
          <span style="color: #000000;">dry</span>
        </td>
        <td bgcolor="#4b78b2" align="right">
          <span style="color: #000000;">63.3&#xa0;%</span>
        </td>
        <td bgcolor="#d4e0ef" align="right">
          <span style="color: #000000;">6.04&#xa0;%</span>
        </td>
        <td bgcolor="#90add1" align="right">
          <span style="color: #000000;">30.6&#xa0;%</span>
        </td>
        <td bgcolor="#f7f8f9" align="right">
          <span style="color: #000000;">75.0&#xa0;%</span>
        </td>
      </tr>
      <tr>
        <td bgcolor="#f7f8f9" align="left">
          <span style="color: #000000;">rain</span>
        </td>
        <td bgcolor="#4b78b2" align="right">
          <span style="color: #000000;">63.3&#xa0;%</span>
        </td>
        <td bgcolor="#d4e0ef" align="right">
          <span style="color: #000000;">6.04&#xa0;%</span>
        </td>
        <td bgcolor="#90add1" align="right">
          <span style="color: #000000;">30.6&#xa0;%</span>
        </td>
        <td bgcolor="#f7f8f9" align="right">
          <span style="color: #000000;">21.0&#xa0;%</span>
        </td>
      </tr>
      <tr>
        <td bgcolor="#f7f8f9" align="left">
          <span style="color: #000000;">fog</span>
        </td>
        <td bgcolor="#91aed1" align="right">
          <span style="color: #000000;">30.3&#xa0;%</span>
        </td>
        <td bgcolor="#5c85ba" align="right">
          <span style="color: #000000;">55.0&#xa0;%</span>
        </td>
        <td bgcolor="#b9cce3" align="right">
          <span style="color: #000000;">14.7&#xa0;%</span>
        </td>
        <td bgcolor="#f7f8f9" align="right">
          <span style="color: #000000;">4.00&#xa0;%</span>
        </td>
      </tr>
    </table>
    <p>
      --- end of PEON results ---
    </p>
  </body>
</html></richcontent>
<font SIZE="10" BOLD="true" ITALIC="false"/>
<edge STYLE="horizontal" COLOR="#cccccc"/>
<node TEXT="day" ID="ID_1254702642" CREATED="1798137282301" MODIFIED="1798137436218" COLOR="#000000" BACKGROUND_COLOR="#f1f7fc" STYLE="bubble" MAX_WIDTH="170 pt" MIN_WIDTH="48 pt" HGAP_QUANTITY="16 pt">
<attribute_layout NAME_WIDTH="93 pt" VALUE_WIDTH="72 pt"/>
<attribute NAME="PEON probability" VALUE="62.0 %"/>
<font SIZE="10" BOLD="false" ITALIC="false"/>
<edge STYLE="horizontal" COLOR="#cccccc"/>
</node>
<node TEXT="twilight" ID="ID_1464259952" CREATED="1798137283083" MODIFIED="1798137665899" COLOR="#000000" BACKGROUND_COLOR="#f1f7fc" STYLE="bubble" MAX_WIDTH="170 pt" MIN_WIDTH="70 pt" HGAP_QUANTITY="16 pt">
<attribute_layout NAME_WIDTH="93 pt" VALUE_WIDTH="72 pt"/>
<attribute NAME="PEON probability" VALUE="8.00 %"/>
<attribute NAME="PEON sensitive" VALUE="2.2 % (the least possible) to 8.5 % keeps the verdict on “Children in twilight”"/>
<font SIZE="10" BOLD="false" ITALIC="false"/>
<edge STYLE="horizontal" COLOR="#cccccc"/>
<richcontent TYPE="NOTE">
<html>
  <head>
    
  </head>
  <body>
    <p>
      --- PEON results (rewritten on every save) ---
    </p>
    <p>
      <b>Sensitive:</b>&#xa0;the share of light = twilight is 8.00 %. For “Children in twilight”, a tenth more lowers the failure rate by 1.89 %. With all other figures at their best guesses, the verdict “fail” stays from 2.2 % (the least possible) to 8.5 %.
    </p>
    <p>
      --- end of PEON results ---
    </p>
  </body>
</html></richcontent>
</node>
<node TEXT="night" ID="ID_1435052058" CREATED="1798137283926" MODIFIED="1798137436244" COLOR="#000000" BACKGROUND_COLOR="#f1f7fc" STYLE="bubble" MAX_WIDTH="170 pt" MIN_WIDTH="55 pt" HGAP_QUANTITY="16 pt">
<attribute_layout NAME_WIDTH="93 pt" VALUE_WIDTH="72 pt"/>
<attribute NAME="PEON probability" VALUE="30.0 %"/>
<font SIZE="10" BOLD="false" ITALIC="false"/>
<edge STYLE="horizontal" COLOR="#cccccc"/>
</node>
</node>
<node TEXT="weather" FOLDED="true" POSITION="top_or_left" ID="ID_1040779774" CREATED="1798137285033" MODIFIED="1798137665903" COLOR="#000000" BACKGROUND_COLOR="#cfe5f7" STYLE="bubble" MAX_WIDTH="214 pt" MIN_WIDTH="162 pt" HGAP_QUANTITY="208 pt" VGAP_QUANTITY="4 pt">
<arrowlink SHAPE="CUBIC_CURVE" COLOR="#005a9c" WIDTH="1" DASH="" FONT_SIZE="8" DESTINATION="ID_456627627" MIDDLE_LABEL="{fog} =&gt;&#xa;{twilight}, 55%" STARTINCLINATION="-54.75 pt;0 pt;" ENDINCLINATION="-54.75 pt;0 pt;" STARTARROW="NONE" ENDARROW="DEFAULT"/>
<attribute_layout NAME_WIDTH="112 pt" VALUE_WIDTH="98 pt"/>
<attribute NAME="Marginal Distribution" VALUE="dry rest, rain 21%, fog 4%"/>
<richcontent TYPE="DETAILS">
<html>
  <head>
    
  </head>
  <body>
    <div data-peon="miuno1c8vrpanv36f3jmqmt8mcho47fk" style="font-size: 9pt">
      <table cellspacing="0" cellpadding="0">
        <tr>
          <td width="80">
            dry&#xa0;
          </td>
          <td>
            <table width="70" cellspacing="0" cellpadding="0" style="font-size: 1pt">
              <tr>
                <td width="53" height="10" bgcolor="#2f74b5">
                  
                </td>
                <td width="17" height="10" bgcolor="#e3e8ee">
                  
                </td>
              </tr>
            </table>
          </td>
          <td align="right">
            &#xa0;75.0&#xa0;%
          </td>
        </tr>
        <tr>
          <td>
            rain&#xa0;
          </td>
          <td>
            <table width="70" cellspacing="0" cellpadding="0" style="font-size: 1pt">
              <tr>
                <td width="15" height="10" bgcolor="#2f74b5">
                  
                </td>
                <td width="55" height="10" bgcolor="#e3e8ee">
                  
                </td>
              </tr>
            </table>
          </td>
          <td align="right">
            &#xa0;21.0&#xa0;%
          </td>
        </tr>
        <tr>
          <td>
            fog&#xa0;
          </td>
          <td>
            <table width="70" cellspacing="0" cellpadding="0" style="font-size: 1pt">
              <tr>
                <td width="3" height="10" bgcolor="#2f74b5">
                  
                </td>
                <td width="67" height="10" bgcolor="#e3e8ee">
                  
                </td>
              </tr>
            </table>
          </td>
          <td align="right">
            &#xa0;4.00&#xa0;%
          </td>
        </tr>
      </table>
      <p style="margin-top: 0; background-color: #fde3cf">
        <span style="color: #000000;">&#xa0;weak: fog; sensitive&#xa0;</span>
      </p>
    </div>
  </body>
</html></richcontent>
<font SIZE="10" BOLD="true" ITALIC="false"/>
<edge STYLE="horizontal" COLOR="#cccccc"/>
<richcontent TYPE="NOTE">
<html>
  <head>
    
  </head>
  <body>
    <p>
      --- PEON results (rewritten on every save) ---
    </p>
    <p>
      <b>Weak spot:</b>&#xa0;weather = fog. This is 4.00 % of the domain, and has 77.8 % of its failures. The failure rate there is about 94.7 %.
    </p>
    <p>
      <b>Sensitive:</b>&#xa0;the share of weather = fog is 4.00 %. For “Everyone”, a tenth more raises the failure rate by 0.481 %. With all other figures at their best guesses, the verdict “fail” stays from 3.3 % to 14 % (the most possible).
    </p>
    <p>
      <b>Sensitive:</b>&#xa0;the share of weather = fog is 4.00 %. For “Children in twilight”, a tenth more raises the failure rate by 2.09 %. With all other figures at their best guesses, the verdict “fail” stays from 3.8 % to 14 % (the most possible).
    </p>
    <p>
      --- end of PEON results ---
    </p>
  </body>
</html></richcontent>
<node TEXT="dry" ID="ID_121212504" CREATED="1798137285874" MODIFIED="1798137663247" COLOR="#000000" BACKGROUND_COLOR="#f1f7fc" STYLE="bubble" MAX_WIDTH="170 pt" MIN_WIDTH="45 pt" HGAP_QUANTITY="16 pt">
<attribute_layout NAME_WIDTH="93 pt" VALUE_WIDTH="72 pt"/>
<attribute NAME="PEON probability" VALUE="75.0 %"/>
<font SIZE="10" BOLD="false" ITALIC="false"/>
<edge STYLE="horizontal" COLOR="#cccccc"/>
</node>
<node TEXT="rain" ID="ID_1578870956" CREATED="1798137286686" MODIFIED="1798137436258" COLOR="#000000" BACKGROUND_COLOR="#f1f7fc" STYLE="bubble" MAX_WIDTH="170 pt" MIN_WIDTH="49 pt" HGAP_QUANTITY="16 pt">
<attribute_layout NAME_WIDTH="93 pt" VALUE_WIDTH="72 pt"/>
<attribute NAME="PEON probability" VALUE="21.0 %"/>
<font SIZE="10" BOLD="false" ITALIC="false"/>
<edge STYLE="horizontal" COLOR="#cccccc"/>
</node>
<node TEXT="fog" ID="ID_1504399237" CREATED="1798137287514" MODIFIED="1798137665906" COLOR="#000000" BACKGROUND_COLOR="#f1f7fc" STYLE="bubble" MAX_WIDTH="170 pt" MIN_WIDTH="45 pt" HGAP_QUANTITY="16 pt">
<attribute_layout NAME_WIDTH="93 pt" VALUE_WIDTH="72 pt"/>
<attribute NAME="PEON probability" VALUE="4.00 %"/>
<attribute NAME="PEON weak spot" VALUE="fails at 94.7 %"/>
<attribute NAME="PEON sensitive" VALUE="3.3 % to 14 % (the most possible) keeps the verdict on “Everyone”"/>
<font SIZE="10" BOLD="false" ITALIC="false"/>
<edge STYLE="horizontal" COLOR="#cccccc"/>
<richcontent TYPE="NOTE">
<html>
  <head>
    
  </head>
  <body>
    <p>
      --- PEON results (rewritten on every save) ---
    </p>
    <p>
      <b>Weak spot:</b>&#xa0;weather = fog. This is 4.00 % of the domain, and has 77.8 % of its failures. The failure rate there is about 94.7 %.
    </p>
    <p>
      <b>Sensitive:</b>&#xa0;the share of weather = fog is 4.00 %. For “Everyone”, a tenth more raises the failure rate by 0.481 %. With all other figures at their best guesses, the verdict “fail” stays from 3.3 % to 14 % (the most possible).
    </p>
    <p>
      <b>Sensitive:</b>&#xa0;the share of weather = fog is 4.00 %. For “Children in twilight”, a tenth more raises the failure rate by 2.09 %. With all other figures at their best guesses, the verdict “fail” stays from 3.8 % to 14 % (the most possible).
    </p>
    <p>
      --- end of PEON results ---
    </p>
  </body>
</html></richcontent>
</node>
</node>
<node TEXT="pedestrian" POSITION="bottom_or_right" ID="ID_633095377" CREATED="1798137288606" MODIFIED="1798137617348" COLOR="#000000" BACKGROUND_COLOR="#dfe3e8" STYLE="bubble" MAX_WIDTH="170 pt" MIN_WIDTH="113 pt" HGAP_QUANTITY="16 pt" VGAP_QUANTITY="20 pt"><richcontent TYPE="NOTE">
<html>
  <head>
    
  </head>
  <body>
    <p>
      --- PEON results (rewritten on every save) ---
    </p>
    <p>
      <b>How many occur.</b>
    </p>
    <table border="0" cellspacing="1" cellpadding="3">
      <tr>
        <td bgcolor="#e8ebee">
          <b><span style="color: #000000;">count</span></b>
        </td>
        <td bgcolor="#e8ebee">
          <b><span style="color: #000000;">probability</span></b>
        </td>
      </tr>
      <tr>
        <td bgcolor="#e8ebee">
          <b><span style="color: #000000;">0</span></b>
        </td>
        <td bgcolor="#7b9dc8" align="right">
          <span style="color: #000000;">40.0&#xa0;%</span>
        </td>
      </tr>
      <tr>
        <td bgcolor="#e8ebee">
          <b><span style="color: #000000;">1</span></b>
        </td>
        <td bgcolor="#92aed2" align="right">
          <span style="color: #000000;">30.0&#xa0;%</span>
        </td>
      </tr>
      <tr>
        <td bgcolor="#e8ebee">
          <b><span style="color: #000000;">2</span></b>
        </td>
        <td bgcolor="#abc1dd" align="right">
          <span style="color: #000000;">20.0&#xa0;%</span>
        </td>
      </tr>
      <tr>
        <td bgcolor="#e8ebee">
          <b><span style="color: #000000;">3</span></b>
        </td>
        <td bgcolor="#c7d7ea" align="right">
          <span style="color: #000000;">10.0&#xa0;%</span>
        </td>
      </tr>
    </table>
    <p>
      <b>Instances of pedestrian.</b>&#xa0;Seed 0; concrete values in brackets.
    </p>
    <table border="0" cellspacing="1" cellpadding="3">
      <tr>
        <td bgcolor="#e8ebee">
          <b><span style="color: #000000;">case</span></b>
        </td>
        <td bgcolor="#e8ebee">
          <b><span style="color: #000000;">0&#xa0;[0]</span></b>
        </td>
        <td bgcolor="#e8ebee">
          <b><span style="color: #000000;">0&#xa0;[1]</span></b>
        </td>
        <td bgcolor="#e8ebee">
          <b><span style="color: #000000;">0&#xa0;[2]</span></b>
        </td>
        <td bgcolor="#e8ebee">
          <b><span style="color: #000000;">1&#xa0;[0]</span></b>
        </td>
        <td bgcolor="#e8ebee">
          <b><span style="color: #000000;">1&#xa0;[1]</span></b>
        </td>
      </tr>
      <tr>
        <td bgcolor="#e8ebee">
          <b><span style="color: #000000;">age&#xa0;group</span></b>
        </td>
        <td bgcolor="#f7f8f9" align="left">
          <span style="color: #000000;">adult</span>
        </td>
        <td bgcolor="#f7f8f9" align="left">
          <span style="color: #000000;">adult</span>
        </td>
        <td bgcolor="#f7f8f9" align="left">
          <span style="color: #000000;">adult</span>
        </td>
        <td bgcolor="#f7f8f9" align="left">
          <span style="color: #000000;">adult</span>
        </td>
        <td bgcolor="#f7f8f9" align="left">
          <span style="color: #000000;">senior</span>
        </td>
      </tr>
    </table>
    <p>
      --- end of PEON results ---
    </p>
  </body>
</html></richcontent>
<attribute_layout NAME_WIDTH="112 pt" VALUE_WIDTH="72 pt"/>
<attribute NAME="COUNT" VALUE="0-3"/>
<attribute NAME="Marginal Distribution" VALUE="40, 30, 20, 10"/>
<attribute NAME="PEON count" VALUE="0 █▆▅▃ 3, mean 1"/>
<richcontent TYPE="DETAILS">
<html>
  <head>
    
  </head>
  <body>
    <div data-peon="2h32do3s08ijlv28e4m5n4c1sgrv11e2isv9re87" style="font-size: 9pt">
      <p>
        <span style="color: #666666;">how many</span>
      </p>
      <table cellspacing="0" cellpadding="0">
        <tr>
          <td>
            0&#xa0;
          </td>
          <td>
            <table width="70" cellspacing="0" cellpadding="0" style="font-size: 1pt">
              <tr>
                <td width="28" height="10" bgcolor="#2f74b5">
                  
                </td>
                <td width="42" height="10" bgcolor="#e3e8ee">
                  
                </td>
              </tr>
            </table>
          </td>
          <td align="right">
            &#xa0;40.0&#xa0;%
          </td>
        </tr>
        <tr>
          <td>
            1&#xa0;
          </td>
          <td>
            <table width="70" cellspacing="0" cellpadding="0" style="font-size: 1pt">
              <tr>
                <td width="21" height="10" bgcolor="#2f74b5">
                  
                </td>
                <td width="49" height="10" bgcolor="#e3e8ee">
                  
                </td>
              </tr>
            </table>
          </td>
          <td align="right">
            &#xa0;30.0&#xa0;%
          </td>
        </tr>
        <tr>
          <td>
            2&#xa0;
          </td>
          <td>
            <table width="70" cellspacing="0" cellpadding="0" style="font-size: 1pt">
              <tr>
                <td width="14" height="10" bgcolor="#2f74b5">
                  
                </td>
                <td width="56" height="10" bgcolor="#e3e8ee">
                  
                </td>
              </tr>
            </table>
          </td>
          <td align="right">
            &#xa0;20.0&#xa0;%
          </td>
        </tr>
        <tr>
          <td>
            3&#xa0;
          </td>
          <td>
            <table width="70" cellspacing="0" cellpadding="0" style="font-size: 1pt">
              <tr>
                <td width="7" height="10" bgcolor="#2f74b5">
                  
                </td>
                <td width="63" height="10" bgcolor="#e3e8ee">
                  
                </td>
              </tr>
            </table>
          </td>
          <td align="right">
            &#xa0;10.0&#xa0;%
          </td>
        </tr>
      </table>
    </div>
  </body>
</html></richcontent>
<font SIZE="11" BOLD="true" ITALIC="false"/>
<edge STYLE="horizontal" COLOR="#cccccc"/>
<node TEXT="age group" FOLDED="true" ID="ID_737482492" CREATED="1798137289464" MODIFIED="1798137436279" COLOR="#000000" BACKGROUND_COLOR="#cfe5f7" STYLE="bubble" MAX_WIDTH="214 pt" MIN_WIDTH="162 pt" HGAP_QUANTITY="79 pt" VGAP_QUANTITY="4 pt">
<attribute_layout NAME_WIDTH="112 pt" VALUE_WIDTH="98 pt"/>
<attribute NAME="Marginal Distribution" VALUE="child 14%; adult rest; senior 22,5%"/>
<richcontent TYPE="DETAILS">
<html>
  <head>
    
  </head>
  <body>
    <div data-peon="ddvgqldc578kovdpu35ol27v8lg0" style="font-size: 9pt">
      <table cellspacing="0" cellpadding="0">
        <tr>
          <td width="80">
            child&#xa0;
          </td>
          <td>
            <table width="70" cellspacing="0" cellpadding="0" style="font-size: 1pt">
              <tr>
                <td width="10" height="10" bgcolor="#2f74b5">
                  
                </td>
                <td width="60" height="10" bgcolor="#e3e8ee">
                  
                </td>
              </tr>
            </table>
          </td>
          <td align="right">
            &#xa0;14.0&#xa0;%
          </td>
        </tr>
        <tr>
          <td>
            adult&#xa0;
          </td>
          <td>
            <table width="70" cellspacing="0" cellpadding="0" style="font-size: 1pt">
              <tr>
                <td width="45" height="10" bgcolor="#2f74b5">
                  
                </td>
                <td width="25" height="10" bgcolor="#e3e8ee">
                  
                </td>
              </tr>
            </table>
          </td>
          <td align="right">
            &#xa0;63.5&#xa0;%
          </td>
        </tr>
        <tr>
          <td>
            senior&#xa0;
          </td>
          <td>
            <table width="70" cellspacing="0" cellpadding="0" style="font-size: 1pt">
              <tr>
                <td width="16" height="10" bgcolor="#2f74b5">
                  
                </td>
                <td width="54" height="10" bgcolor="#e3e8ee">
                  
                </td>
              </tr>
            </table>
          </td>
          <td align="right">
            &#xa0;22.5&#xa0;%
          </td>
        </tr>
      </table>
    </div>
  </body>
</html></richcontent>
<richcontent TYPE="NOTE">
<html>
  <head>
    
  </head>
  <body>
    <p>
      --- PEON results (rewritten on every save) ---
    </p>
    <p>
      In night, 5 % child; otherwise 18 %.
    </p>
    <p>
      <b>age group, given light.</b>&#xa0;Each row adds up to 100 %.
    </p>
    <table border="0" cellspacing="1" cellpadding="3">
      <tr>
        <td bgcolor="#e8ebee">
          <b><span style="color: #000000;">light</span></b>
        </td>
        <td bgcolor="#e8ebee">
          <b><span style="color: #000000;">child</span></b>
        </td>
        <td bgcolor="#e8ebee">
          <b><span style="color: #000000;">adult</span></b>
        </td>
        <td bgcolor="#e8ebee">
          <b><span style="color: #000000;">senior</span></b>
        </td>
        <td bgcolor="#e8ebee">
          <b><span style="color: #000000;">row&#xa0;occurs</span></b>
        </td>
      </tr>
      <tr>
        <td bgcolor="#f7f8f9" align="left">
          <span style="color: #000000;">day</span>
        </td>
        <td bgcolor="#b0c5df" align="right">
          <span style="color: #000000;">17.9&#xa0;%</span>
        </td>
        <td bgcolor="#517cb5" align="right">
          <span style="color: #000000;">60.7&#xa0;%</span>
        </td>
        <td bgcolor="#a7bedb" align="right">
          <span style="color: #000000;">21.5&#xa0;%</span>
        </td>
        <td bgcolor="#f7f8f9" align="right">
          <span style="color: #000000;">62.0&#xa0;%</span>
        </td>
      </tr>
      <tr>
        <td bgcolor="#f7f8f9" align="left">
          <span style="color: #000000;">twilight</span>
        </td>
        <td bgcolor="#b0c5df" align="right">
          <span style="color: #000000;">17.9&#xa0;%</span>
        </td>
        <td bgcolor="#517cb5" align="right">
          <span style="color: #000000;">60.7&#xa0;%</span>
        </td>
        <td bgcolor="#a7bedb" align="right">
          <span style="color: #000000;">21.5&#xa0;%</span>
        </td>
        <td bgcolor="#f7f8f9" align="right">
          <span style="color: #000000;">8.00&#xa0;%</span>
        </td>
      </tr>
      <tr>
        <td bgcolor="#f7f8f9" align="left">
          <span style="color: #000000;">night</span>
        </td>
        <td bgcolor="#d7e3f1" align="right">
          <span style="color: #000000;">5.00&#xa0;%</span>
        </td>
        <td bgcolor="#3e6eac" align="right">
          <span style="color: #ffffff;">70.1&#xa0;%</span>
        </td>
        <td bgcolor="#9eb8d7" align="right">
          <span style="color: #000000;">24.9&#xa0;%</span>
        </td>
        <td bgcolor="#f7f8f9" align="right">
          <span style="color: #000000;">30.0&#xa0;%</span>
        </td>
      </tr>
    </table>
    <p>
      --- end of PEON results ---
    </p>
  </body>
</html></richcontent>
<font SIZE="10" BOLD="true" ITALIC="false"/>
<edge STYLE="horizontal" COLOR="#cccccc"/>
<node TEXT="child" ID="ID_1423887019" CREATED="1798137290309" MODIFIED="1798137436288" COLOR="#000000" BACKGROUND_COLOR="#f1f7fc" STYLE="bubble" MAX_WIDTH="170 pt" MIN_WIDTH="55 pt" HGAP_QUANTITY="16 pt">
<attribute_layout NAME_WIDTH="93 pt" VALUE_WIDTH="72 pt"/>
<attribute NAME="PEON probability" VALUE="14.0 %"/>
<font SIZE="10" BOLD="false" ITALIC="false"/>
<edge STYLE="horizontal" COLOR="#cccccc"/>
</node>
<node TEXT="adult" ID="ID_1340944443" CREATED="1798137291122" MODIFIED="1798137436292" COLOR="#000000" BACKGROUND_COLOR="#f1f7fc" STYLE="bubble" MAX_WIDTH="170 pt" MIN_WIDTH="55 pt" HGAP_QUANTITY="16 pt">
<attribute_layout NAME_WIDTH="93 pt" VALUE_WIDTH="72 pt"/>
<attribute NAME="PEON probability" VALUE="63.5 %"/>
<font SIZE="10" BOLD="false" ITALIC="false"/>
<edge STYLE="horizontal" COLOR="#cccccc"/>
</node>
<node TEXT="senior" ID="ID_1592421620" CREATED="1798137291925" MODIFIED="1798137436298" COLOR="#000000" BACKGROUND_COLOR="#f1f7fc" STYLE="bubble" MAX_WIDTH="170 pt" MIN_WIDTH="62 pt" HGAP_QUANTITY="16 pt">
<attribute_layout NAME_WIDTH="93 pt" VALUE_WIDTH="72 pt"/>
<attribute NAME="PEON probability" VALUE="22.5 %"/>
<font SIZE="10" BOLD="false" ITALIC="false"/>
<edge STYLE="horizontal" COLOR="#cccccc"/>
</node>
</node>
</node>
<node TEXT="requirements" POSITION="bottom_or_right" ID="ID_413598806" CREATED="1798137423469" MODIFIED="1798137436192" COLOR="#000000" BACKGROUND_COLOR="#e2f0dc" STYLE="bubble" MAX_WIDTH="99 pt" MIN_WIDTH="99 pt" HGAP_QUANTITY="16 pt" VGAP_QUANTITY="4 pt">
<attribute_layout NAME_WIDTH="93 pt" VALUE_WIDTH="72 pt"/>
<attribute NAME="Kind" VALUE="requirements"/>
<font SIZE="10" BOLD="false" ITALIC="false"/>
<edge STYLE="horizontal" COLOR="#cccccc"/>
<node TEXT="Everyone" ID="ID_1672851357" CREATED="1798137423486" MODIFIED="1798137663724" COLOR="#000000" BACKGROUND_COLOR="#e2f0dc" STYLE="bubble" MAX_WIDTH="240 pt" MIN_WIDTH="240 pt" HGAP_QUANTITY="67 pt">
<attribute_layout NAME_WIDTH="93 pt" VALUE_WIDTH="138.99999 pt"/>
<attribute NAME="Max failure" VALUE="3%"/>
<attribute NAME="Outcome" VALUE="seen"/>
<attribute NAME="Per" VALUE="pedestrian"/>
<attribute NAME="PEON probability" VALUE="100 %"/>
<attribute NAME="PEON needs" VALUE="about 810 cases"/>
<attribute NAME="PEON verdict" VALUE="fail: 3.42 % to 10.1 %, limit 3 %"/>
<richcontent TYPE="DETAILS">
<html>
  <head>
    
  </head>
  <body>
    <div data-peon="ip87r4pi1jdd" style="font-size: 9pt">
      <p>
        at most 3% fail
      </p>
      <p style="margin-top: 0; background-color: #b3261e">
        <span style="color: #ffffff;">&#xa0;fail: 3.42&#xa0;% to 10.1&#xa0;%&#xa0;</span>
      </p>
    </div>
  </body>
</html></richcontent>
<richcontent TYPE="NOTE">
<html>
  <head>
    
  </head>
  <body>
    <p>
      --- PEON results (rewritten on every save) ---
    </p>
    <p>
      <b>Verdict:</b>&#xa0;Fail: with 95 % confidence, the failure rate per pedestrian is at least 3.42 %. The limit is 3 %.
    </p>
    <p>
      <b>Before your last edit:</b>&#xa0;pass, 3.42 % to 10.1 %, limit 12 %.
    </p>
    <p>
      In the test “bench”, 37 of 440 cases had a failure. The estimate is 6.52 %.
    </p>
    <p>
      <b>Requirement:</b>&#xa0;At most 3 % of the instances of pedestrian may fail, shown with 95 % confidence. One passes if seen is true. It covers 100 % of all instances of pedestrian. A system that fails 1.5 % of the time needs about 810 cases drawn for it, or 810 from the whole model. The command peon plan has the details.
    </p>
    <p>
      --- end of PEON results ---
    </p>
  </body>
</html></richcontent>
<font SIZE="10" BOLD="false" ITALIC="false"/>
<edge STYLE="horizontal" COLOR="#cccccc"/>
</node>
<node TEXT="Children in twilight" ID="ID_1113802771" CREATED="1798137433986" MODIFIED="1798137663736" COLOR="#000000" BACKGROUND_COLOR="#e2f0dc" STYLE="bubble" MAX_WIDTH="240 pt" MIN_WIDTH="240 pt" HGAP_QUANTITY="67 pt">
<attribute_layout NAME_WIDTH="93 pt" VALUE_WIDTH="143 pt"/>
<attribute NAME="Max failure" VALUE="15%"/>
<attribute NAME="Outcome" VALUE="seen"/>
<attribute NAME="Per" VALUE="pedestrian"/>
<attribute NAME="Given" VALUE="age group=child and light=twilight"/>
<attribute NAME="PEON probability" VALUE="1.43 %"/>
<attribute NAME="PEON needs" VALUE="about 150 cases"/>
<attribute NAME="PEON verdict" VALUE="fail: 16.1 % to 29.1 %, limit 15 %"/>
<richcontent TYPE="DETAILS">
<html>
  <head>
    
  </head>
  <body>
    <div data-peon="f95v4q6tg1pi" style="font-size: 9pt">
      <p>
        at most 15% fail if age group=child and light=twilight
      </p>
      <p style="margin-top: 0; background-color: #b3261e">
        <span style="color: #ffffff;">&#xa0;fail: 16.1&#xa0;% to 29.1&#xa0;%&#xa0;</span>
      </p>
    </div>
  </body>
</html></richcontent>
<richcontent TYPE="NOTE">
<html>
  <head>
    
  </head>
  <body>
    <p>
      --- PEON results (rewritten on every save) ---
    </p>
    <p>
      <b>Verdict:</b>&#xa0;Fail: with 95 % confidence, the failure rate per pedestrian is at least 16.1 %. The limit is 15 %.
    </p>
    <p>
      In the test “bench”, 102 of 440 cases had a failure. The estimate is 22.1 %.
    </p>
    <p>
      <b>Requirement:</b>&#xa0;At most 15 % of the instances of pedestrian with light=twilight and pedestrian/age group=child may fail, shown with 95 % confidence. One passes if seen is true. It covers 1.43 % of all instances of pedestrian. A system that fails 7.5 % of the time needs about 150 cases drawn for it, or 10,000 from the whole model. The command peon plan has the details.
    </p>
    <p>
      --- end of PEON results ---
    </p>
  </body>
</html></richcontent>
<font SIZE="10" BOLD="false" ITALIC="false"/>
<edge STYLE="horizontal" COLOR="#cccccc"/>
</node>
</node>
</node>
</map>
